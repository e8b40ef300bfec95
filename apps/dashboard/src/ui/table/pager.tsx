import { ChevronLeft, ChevronRight } from 'lucide-react'
import type { ReactNode } from 'react'
import type { TableQuery } from '../../api/use-table-query.ts'
import { Button } from '../button.tsx'

export function Pager({ query }: { query: TableQuery<unknown> }): ReactNode {
  const { data = [], skipped, total, previous, next } = query
  const [first, last] = [skipped + 1, skipped + data.length].map((place) => place.toLocaleString('en'))
  return (
    <div className="flex min-h-7 items-center gap-2">
      <p className="flex-1 text-soft text-xs tabular-nums">
        {data.length === 0 ? 'No more rows' : `${first}–${last}${total ? ` of ${total.toLocaleString('en')}` : ''}`}
      </p>
      {(previous || next) && (
        <>
          <Button size="small" disabled={!previous} onClick={previous}>
            <ChevronLeft className="-ml-1" /> Previous
          </Button>
          <Button size="small" disabled={!next} onClick={next}>
            Next <ChevronRight className="-mr-1" />
          </Button>
        </>
      )}
    </div>
  )
}
