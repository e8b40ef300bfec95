import { type KeyboardEvent, type ReactNode, useState } from 'react'
import { Button } from '../../ui/button.tsx'
import { Input } from '../../ui/controls.tsx'
import { Field } from '../../ui/field.tsx'
import { problemWithNewField } from './questions.ts'

interface CustomFieldAdderProps {
  taken: readonly (string | null)[]
  onAdd: (field: string) => void
}

export function CustomFieldAdder({ taken, onAdd }: CustomFieldAdderProps): ReactNode {
  const [typed, setTyped] = useState('')
  const field = typed.trim()
  const problem = problemWithNewField(field, taken)
  const ready = field !== '' && !problem

  function add(): void {
    if (!ready) return
    onAdd(field)
    setTyped('')
  }

  function addOnEnter(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || event.nativeEvent.isComposing) return
    // Enter would otherwise send the form around this.
    event.preventDefault()
    add()
  }

  return (
    <div className="grid max-w-lg grid-cols-[minmax(0,1fr)_auto] items-start gap-2">
      <Field
        label="New custom field"
        hint="Spell it as the app that reads it does, such as rules_url."
        problem={problem}
      >
        <Input
          spellCheck={false}
          autoCapitalize="none"
          value={typed}
          onChange={(event) => setTyped(event.target.value)}
          onKeyDown={addOnEnter}
        />
      </Field>
      <Button className="mt-6.5" disabled={!ready} onClick={add}>
        Add field
      </Button>
    </div>
  )
}
