import type { ReactNode } from 'react'

/** One entry of a `dl`: a small label above its value. */
export function Fact({ term, children }: { term: string; children: ReactNode }): ReactNode {
  return (
    <div className="min-w-0 space-y-1">
      <dt className="text-soft text-xs">{term}</dt>
      <dd className="flex min-h-5 flex-wrap items-center gap-x-2 gap-y-1">{children}</dd>
    </div>
  )
}
