import type { ComponentProps, ReactNode } from 'react'
import { twMerge } from 'tailwind-merge'

export function List({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <ul aria-label={label} className="divide-y overflow-hidden rounded-lg border">
      {children}
    </ul>
  )
}

export function Row({ className, ...props }: ComponentProps<'li'>): ReactNode {
  return <li className={twMerge('relative flex min-h-11 items-center gap-3 px-3 py-2', className)} {...props} />
}

export function ListSkeleton(): ReactNode {
  return (
    <div role="status" aria-label="Loading" className="divide-y rounded-lg border">
      {['w-2/5', 'w-1/4', 'w-1/3'].map((width) => (
        <div key={width} className="flex h-11 items-center gap-3 px-3 motion-safe:animate-pulse">
          <div className="size-5 rounded bg-wash" />
          <div className={`h-3 rounded bg-wash ${width}`} />
        </div>
      ))}
    </div>
  )
}
