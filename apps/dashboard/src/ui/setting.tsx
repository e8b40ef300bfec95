import type { ReactNode } from 'react'
import { Fact } from './fact.tsx'

/** One row of a side panel, with the button that changes it. */
export function Setting({
  term,
  value,
  children,
}: {
  term: string
  value: ReactNode
  children?: ReactNode
}): ReactNode {
  return (
    <div className="flex items-start justify-between gap-3 p-3">
      <dl className="min-w-0">
        <Fact term={term}>{value}</Fact>
      </dl>
      {children}
    </div>
  )
}
