import { ArrowDown, ArrowUp, ChevronsUpDown } from 'lucide-react'
import type { ReactNode } from 'react'
import { type Sort, sortBy } from './view.ts'

export interface Column<Row> {
  title: string
  cell(row: Row): ReactNode
  /** A class. Columns without one share what is left. */
  width?: string
  /** The order that the first click on its heading gives. */
  sort?: Sort
  /** Left out unless the table is wide. */
  minor?: boolean
}

export function ColumnHeading<Row>({ column, current }: { column: Column<Row>; current: Sort | undefined }): ReactNode {
  const { title, width = '', sort, minor } = column
  const order = sort && sort.key === current?.key ? current : undefined
  const Icon = order ? (order.descending ? ArrowDown : ArrowUp) : ChevronsUpDown
  return (
    <th
      scope="col"
      aria-sort={order && (order.descending ? 'descending' : 'ascending')}
      className={`@max-xl:w-auto @xl:px-3 text-left font-medium ${width} ${minor ? '@max-4xl:hidden' : ''} ${sort ? '' : '@max-xl:sr-only'}`}
    >
      {sort ? (
        <button
          type="button"
          onClick={() => sortBy(order ? { ...order, descending: !order.descending } : sort)}
          className={`-mx-1 flex h-7 items-center gap-1 rounded px-1 -outline-offset-2 hover:text-ink ${order ? 'text-ink' : ''}`}
        >
          {title}
          <Icon className={`size-3 ${order ? '' : 'opacity-60'}`} />
        </button>
      ) : (
        title
      )}
    </th>
  )
}
