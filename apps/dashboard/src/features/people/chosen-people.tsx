import type { ReactNode } from 'react'
import { Person } from './person.tsx'

/** Whom a dialog is about, so that a stray tick shows before anything is done. */
export function ChosenPeople({ ids }: { ids: readonly string[] }): ReactNode {
  return (
    <ul aria-label="Chosen" className="grid gap-x-4 gap-y-1.5 rounded-lg border bg-canvas p-3 sm:grid-cols-2">
      {ids.map((id) => (
        <li key={id} className="min-w-0">
          <Person id={id} plain />
        </li>
      ))}
    </ul>
  )
}
