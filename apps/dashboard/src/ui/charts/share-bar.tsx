import type { ReactNode } from 'react'
import { Swatch } from './swatch.tsx'

export interface Share {
  name: string
  /** A class. */
  colour: string
  amount: number
}

/** Parts of a whole. The figures beside it say all that its colours do. */
export function ShareBar({ label, shares }: { label: string; shares: Share[] }): ReactNode {
  const present = shares.filter(({ amount }) => amount > 0)
  return (
    <div className="space-y-1.5">
      <p className="flex flex-wrap items-baseline gap-x-3">
        <span className="mr-auto font-medium tabular-nums">{label}</span>{' '}
        {present.map(({ name, colour, amount }) => (
          <span key={name} className="flex items-baseline gap-1.5 text-soft text-xs tabular-nums">
            <Swatch colour={colour} /> {amount.toLocaleString('en')} {name}{' '}
          </span>
        ))}
      </p>
      <div className="flex h-2 gap-0.5 overflow-hidden rounded-full">
        {present.map(({ name, colour, amount }) => (
          <div key={name} className={`min-w-1 ${colour}`} style={{ flexGrow: amount }} />
        ))}
      </div>
    </div>
  )
}
