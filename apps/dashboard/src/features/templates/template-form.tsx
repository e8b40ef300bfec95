import { type ReactNode, useState } from 'react'
import type { TemplateFragment } from '../../gen/graphql.ts'
import { Checkbox } from '../../ui/checkbox.tsx'
import { Input } from '../../ui/controls.tsx'
import { DialogForm, type DialogFormProps } from '../../ui/dialog-form.tsx'
import { fits, LimitedField } from '../groups/limited-field.tsx'
import { useTypedVersion } from '../min-version/use-typed-version.ts'
import { VersionField } from '../min-version/version-field.tsx'
import { parseMemberRefs } from '../people/member-refs.ts'
import { MemberRefsField } from '../people/member-refs-field.tsx'
import { TemplatePolicies } from './template-policies.tsx'

type Terms = Omit<TemplateFragment, 'id' | 'groups'>

interface TemplateFormProps extends Pick<DialogFormProps, 'submitLabel' | 'request'> {
  initial: Terms
  onSubmit: (terms: Terms) => void
}

export function TemplateForm({ initial, onSubmit, ...form }: TemplateFormProps): ReactNode {
  const [name, setName] = useState(initial.name)
  const [policies, setPolicies] = useState(initial.policies)
  const [superAdminsText, setSuperAdminsText] = useState(initial.superAdmins.join('\n'))
  const [adminsText, setAdminsText] = useState(initial.admins.join('\n'))
  const [repairDrift, setRepairDrift] = useState(initial.repairDrift)
  const floor = useTypedVersion(null, initial.minVersion ?? '')
  const [superAdmins, admins] = [parseMemberRefs(superAdminsText), parseMemberRefs(adminsText)]
  const terms = {
    name: name.trim(),
    policies,
    superAdmins: superAdmins.refs,
    admins: admins.refs,
    minVersion: floor.version,
    repairDrift,
  }
  return (
    <DialogForm
      {...form}
      complete={terms.name !== '' && fits('Name', name) && !superAdmins.problem && !admins.problem && floor.valid}
      onSubmit={() => onSubmit(terms)}
    >
      <LimitedField label="Name" value={name}>
        <Input value={name} onChange={(event) => setName(event.target.value)} />
      </LimitedField>
      <Checkbox
        label="Repair drift"
        description="When a member changes what the template governs, the bot changes it back. It gives up after three times in an hour."
        checked={repairDrift}
        onChange={setRepairDrift}
      />
      <TemplatePolicies policies={policies} onChange={setPolicies} />
      <MemberRefsField label="Required super admins (optional)" value={superAdminsText} onChange={setSuperAdminsText} />
      <MemberRefsField label="Required admins (optional)" value={adminsText} onChange={setAdminsText} />
      <VersionField
        label="Minimum version (optional)"
        hint="Applying it pauses members whose XMTP library is older, and that cannot be undone."
        state={floor}
      />
    </DialogForm>
  )
}
