import { X } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button } from '../button.tsx'
import { count } from '../count.ts'
import type { Selection } from './use-selection.ts'

interface SelectionBarProps<Row> {
  selection: Selection<Row>
  noun: string
  children: ReactNode
}

/** It floats, so that ticking a row moves nothing under the pointer. */
export function SelectionBar<Row>({ selection, noun, children }: SelectionBarProps<Row>): ReactNode {
  if (selection.rows.length === 0) return null
  return (
    <section
      aria-label="Selection"
      className="sticky bottom-4 z-10 mx-auto flex w-fit max-w-full flex-wrap items-center gap-2 rounded-xl border border-edge bg-raised p-2 shadow-xl motion-safe:animate-appear"
    >
      <div className="flex items-center gap-1 pr-1">
        <Button variant="ghost" size="icon" aria-label="Clear the selection" onClick={selection.clear}>
          <X />
        </Button>
        <p role="status" className="font-medium">
          {count(selection.rows.length, noun)} selected
        </p>
      </div>
      {children}
    </section>
  )
}
