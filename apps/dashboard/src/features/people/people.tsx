import type { ReactNode } from 'react'
import { Person } from './person.tsx'

export function People({ ids, none }: { ids: readonly string[]; none: string }): ReactNode {
  return (
    <span className="grid gap-1.5">
      {ids.length === 0 && none}
      {ids.map((id) => (
        <Person key={id} id={id} />
      ))}
    </span>
  )
}
