import type { ReactNode } from 'react'
import { Checkbox } from '../../ui/checkbox.tsx'
import { Input, Select, Textarea } from '../../ui/controls.tsx'
import { count } from '../../ui/count.ts'
import { Field } from '../../ui/field.tsx'
import { DurationField } from './duration-field.tsx'
import { linesOf, type Setting, type Value } from './trigger-forms.ts'

interface SettingFieldProps {
  setting: Setting
  value: Value
  onChange: (value: Value) => void
}

export function SettingField({ setting, value, onChange }: SettingFieldProps): ReactNode {
  const { label, hint } = setting
  switch (setting.control) {
    case 'lines':
      return (
        <div className="w-full">
          <Field label={label} hint={hint} corner={count(linesOf(String(value)).length, setting.noun)}>
            <Textarea
              rows={setting.name === 'allow' ? 3 : 6}
              spellCheck={false}
              className={`resize-y [unicode-bidi:plaintext] ${setting.isCode ? 'font-mono' : ''}`}
              value={String(value)}
              onChange={(event) => onChange(event.target.value)}
            />
          </Field>
        </div>
      )
    case 'number':
      return (
        <Field label={label} hint={hint}>
          <Input
            type="number"
            required
            min={setting.min}
            max={setting.max}
            className="block w-24"
            value={String(value)}
            onChange={(event) => onChange(event.target.value)}
          />
        </Field>
      )
    case 'duration':
      return <DurationField label={label} seconds={Number(value)} onChange={onChange} />
    case 'checkbox':
      return <Checkbox className="w-full" label={label} checked={value === true} onChange={onChange} />
    case 'one':
      return (
        <div className="w-full">
          <Field label={label}>
            <Select value={String(value)} onChange={(event) => onChange(event.target.value)}>
              {Object.entries(setting.options).map(([option, words]) => (
                <option key={option} value={option}>
                  {words}
                </option>
              ))}
            </Select>
          </Field>
        </div>
      )
    case 'several': {
      const chosen = Array.isArray(value) ? value : []
      return (
        <fieldset className="grid w-full gap-2 sm:grid-cols-2">
          <legend className="mb-1.5 font-medium">{label}</legend>
          {Object.entries(setting.options).map(([option, words]) => (
            <Checkbox
              key={option}
              label={<span className="font-normal">{words}</span>}
              checked={chosen.includes(option)}
              onChange={(on) => onChange(on ? [...chosen, option] : chosen.filter((each) => each !== option))}
            />
          ))}
        </fieldset>
      )
    }
  }
}
