import { Slot } from 'radix-ui'
import { type ReactElement, type ReactNode, useId } from 'react'

interface FieldProps {
  label: string
  hint?: ReactNode
  problem?: string
  /** Shown opposite the label, such as a counter. */
  corner?: ReactNode
  children: ReactElement
}

/** Ties a label, and a hint or a problem, to the one control inside it. */
export function Field({ label, hint, problem, corner, children }: FieldProps): ReactNode {
  const id = useId()
  const note = problem ?? hint
  return (
    <div className="space-y-1.5">
      <div className="flex items-baseline justify-between gap-3">
        <label htmlFor={id} className="font-medium">
          {label}
        </label>
        {corner && <span className={`text-xs tabular-nums ${problem ? 'text-bad' : 'text-soft'}`}>{corner}</span>}
      </div>
      <Slot.Root id={id} aria-describedby={note ? `${id}-note` : undefined} aria-invalid={problem !== undefined}>
        {children}
      </Slot.Root>
      {note && (
        <p id={`${id}-note`} className={`text-xs ${problem ? 'text-bad' : 'text-soft'}`}>
          {note}
        </p>
      )}
    </div>
  )
}
