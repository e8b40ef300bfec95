import { type ReactNode, useId } from 'react'

export interface Choice<Value extends string> {
  value: Value
  title: ReactNode
  description?: string
}

interface ChoicesProps<Value extends string> {
  label: string
  choices: readonly Choice<Value>[]
  value: Value | undefined
  onChange: (value: Value) => void
}

/** One out of a few, where each needs a sentence of explanation. */
export function Choices<Value extends string>({ label, choices, value, onChange }: ChoicesProps<Value>): ReactNode {
  const name = useId()
  return (
    <fieldset className="min-w-0">
      <legend className="mb-1.5 font-medium">{label}</legend>
      <div className="divide-y overflow-hidden rounded-lg border border-edge">
        {choices.map((choice) => (
          <label
            key={choice.value}
            className="flex cursor-pointer gap-2.5 px-3 py-2.5 hover:bg-wash has-checked:bg-wash"
          >
            <input
              type="radio"
              name={name}
              className="mt-0.5 size-4 shrink-0 accent-ink"
              checked={choice.value === value}
              onChange={() => onChange(choice.value)}
            />
            <span className="min-w-0">
              <span className="flex font-medium">{choice.title}</span>
              {choice.description && <span className="block text-soft">{choice.description}</span>}
            </span>
          </label>
        ))}
      </div>
    </fieldset>
  )
}
