import type { ReactNode } from 'react'
import { clip } from '../../ui/clip.ts'
import { Input, Select, Textarea } from '../../ui/controls.tsx'
import { Field } from '../../ui/field.tsx'
import { LimitedField } from '../groups/limited-field.tsx'
import { CustomFieldAdder } from '../policies/custom-field-adder.tsx'
import type { GroupDetails } from './group-edits.ts'
import { describeLifetime, LIFETIMES } from './lifetimes.ts'

const SHOWN_AT_MOST = 16_384

interface MoreDetailsProps {
  details: GroupDetails
  fields: ReadonlyMap<string, string>
  onEdit: (details: Partial<GroupDetails>) => void
  onEditField: (field: string, value: string) => void
}

export function MoreDetails({ details, fields, onEdit, onEditField }: MoreDetailsProps): ReactNode {
  const { imageUrl, appData, disappearAfterSeconds } = details
  // A member's app may have set a time that is not on offer here.
  const lifetimes = [...new Set([...LIFETIMES, disappearAfterSeconds])].sort((a, b) => a - b)
  return (
    <>
      <LimitedField label="Picture URL" value={imageUrl} hint="Members’ apps load it. Reeve never does.">
        <Input
          inputMode="url"
          placeholder="https://…"
          spellCheck={false}
          autoCapitalize="none"
          value={imageUrl}
          onChange={(event) => onEdit({ imageUrl: event.target.value.trim() })}
        />
      </LimitedField>
      <Field
        label="Messages disappear"
        hint="For messages sent from now on. One that has disappeared is gone for good, from Reeve too."
      >
        <Select
          value={disappearAfterSeconds}
          onChange={(event) => onEdit({ disappearAfterSeconds: Number(event.target.value) })}
        >
          {lifetimes.map((seconds) => (
            <option key={seconds} value={seconds}>
              {describeLifetime(seconds)}
            </option>
          ))}
        </Select>
      </Field>
      <LimitedField
        label="App data"
        value={appData}
        hint="Some chat apps keep their own settings here, and may break if it changes."
      >
        <Textarea
          rows={2}
          spellCheck={false}
          className="font-mono"
          value={appData}
          onChange={(event) => onEdit({ appData: event.target.value })}
        />
      </LimitedField>
      {[...fields].map(([field, value]) => (
        <LimitedField key={field} label={`Custom field “${clip(field, 100)}”`} limit="Custom field" value={value}>
          <Textarea
            rows={1}
            className="field-sizing-content max-h-48 py-[5px]"
            // Members’ apps can store more than Reeve can, and more than a browser can lay out.
            maxLength={SHOWN_AT_MOST}
            readOnly={value.length > SHOWN_AT_MOST}
            value={clip(value, SHOWN_AT_MOST)}
            onChange={(event) => onEditField(field, event.target.value)}
          />
        </LimitedField>
      ))}
      <CustomFieldAdder taken={[...fields.keys()]} onAdd={(field) => onEditField(field, '')} />
    </>
  )
}
