import type { ReactNode } from 'react'

/** An empty list that shares its page with others. */
export function None({ children }: { children: ReactNode }): ReactNode {
  return <p className="rounded-lg border border-edge border-dashed px-3 py-3 text-soft">{children}</p>
}
