import { Fragment, type ReactNode } from 'react'
import { Select } from '../../ui/controls.tsx'
import { Field } from '../../ui/field.tsx'
import { type DraftProps, settingOf } from './draft.ts'
import { ListFiles } from './list-files.tsx'
import { keysOf } from './rule-words.ts'
import { SettingField } from './setting-field.tsx'
import { TRIGGER_FORMS, type TriggerKind } from './trigger-forms.ts'

export function TriggerFields({ draft, edit }: DraftProps): ReactNode {
  const { kind, values } = draft
  const { description, settings } = TRIGGER_FORMS[kind]
  return (
    <>
      <Field label="Look for" hint={description}>
        <Select value={kind} onChange={(event) => edit({ kind: event.target.value as TriggerKind })}>
          {keysOf(TRIGGER_FORMS).map((each) => (
            <option key={each} value={each}>
              {TRIGGER_FORMS[each].label}
            </option>
          ))}
        </Select>
      </Field>
      <div key={kind} className="flex flex-wrap gap-x-6 gap-y-4">
        {settings.map((setting) => (
          <Fragment key={setting.name}>
            <SettingField
              setting={setting}
              value={settingOf(draft, setting)}
              onChange={(value) => edit({ values: { ...values, [`${kind}.${setting.name}`]: value } })}
            />
            <ListFiles draft={draft} edit={edit} setting={setting} />
          </Fragment>
        ))}
      </div>
    </>
  )
}
