import { type ReactNode, useState } from 'react'
import { graphql } from '../../gen/gql.ts'
import type { BotFragment, Preset } from '../../gen/graphql.ts'
import { Choices } from '../../ui/choices.tsx'
import { Input, Select } from '../../ui/controls.tsx'
import { Field } from '../../ui/field.tsx'
import { OperationDialog } from '../operations/operation-dialog.tsx'
import { parseMemberRefs } from '../people/member-refs.ts'
import { MemberRefsField } from '../people/member-refs-field.tsx'
import { PRESETS } from '../policies/presets.ts'
import { fits, LimitedField } from './limited-field.tsx'

const CreateGroup = graphql(`
  mutation CreateGroup($input: CreateGroupInput!) { operation: createGroup(input: $input) { id } }
`)

export function CreateGroupDialog({ bots, onClose }: { bots: readonly BotFragment[]; onClose: () => void }): ReactNode {
  const [name, setName] = useState('')
  const [botId, setBotId] = useState((bots.find((bot) => bot.registered) ?? bots[0])?.id ?? '')
  const [preset, setPreset] = useState<Preset>('ADMINS_ONLY')
  const [members, setMembers] = useState('')
  const { refs, problem } = parseMemberRefs(members)
  return (
    <OperationDialog
      title="New group"
      submitLabel="Create group"
      mutation={CreateGroup}
      input={{ botId, name: name.trim(), preset, members: refs }}
      complete={name.trim() !== '' && fits('Name', name) && !problem}
      onClose={onClose}
    >
      <LimitedField label="Name" value={name}>
        <Input value={name} onChange={(event) => setName(event.target.value)} />
      </LimitedField>
      <Field label="Bot" hint="It becomes the group’s super admin, and can read its messages.">
        <Select value={botId} onChange={(event) => setBotId(event.target.value)}>
          {bots.map((bot) => (
            <option key={bot.id} value={bot.id}>
              {bot.name}
            </option>
          ))}
        </Select>
      </Field>
      <Choices label="Permissions" choices={PRESETS} value={preset} onChange={setPreset} />
      <MemberRefsField label="Members (optional)" value={members} onChange={setMembers} />
    </OperationDialog>
  )
}
