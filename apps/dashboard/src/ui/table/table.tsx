import type { KeyboardEvent, ReactNode } from 'react'
import type { TableQuery } from '../../api/use-table-query.ts'
import { Loaded } from '../loaded.tsx'
import { type Column, ColumnHeading } from './column.tsx'
import { Pager } from './pager.tsx'
import type { Selection } from './use-selection.ts'
import type { Sort } from './view.ts'

interface TableProps<Row> {
  label: string
  query: TableQuery<Row>
  /** The first one names the row. */
  columns: readonly (Column<Row> | false)[]
  keyOf(row: Row): string
  empty: ReactNode
  sort?: Sort
  selection?: Selection<Row> | false
  /** A button or a menu, at the row's end. */
  action?: ((row: Row) => ReactNode) | false
  /** The key of the row that is open beside the table. */
  current?: string | undefined
}

// Where it is narrow, a row folds: its first cell has a line of its own, and the others flow below that.
const FOLDING = '@max-xl:flex @max-xl:flex-wrap @max-xl:items-center @max-xl:gap-x-3 @max-xl:px-3'
const TICK_CELL = '@max-xl:absolute @max-xl:left-0 z-1 w-8'

/** One page of a list that the server searches, sorts and pages. */
export function Table<Row>(props: TableProps<Row>): ReactNode {
  const { label, query, keyOf, empty, sort, selection, action } = props
  const columns = props.columns.filter((column) => column !== false)
  return (
    <Loaded query={query}>
      {(rows) =>
        rows.length === 0 && !query.previous ? (
          empty
        ) : (
          <div className="space-y-2">
            <div className="@container overflow-clip rounded-lg border">
              <table aria-label={label} aria-busy={query.isOutdated} className="@max-xl:block w-full table-fixed">
                <thead
                  className={`@max-xl:block bg-canvas text-soft text-xs ${sort || selection ? '' : '@max-xl:sr-only'}`}
                >
                  <tr className={`relative h-9 ${FOLDING} ${selection ? '@max-xl:pl-10' : ''}`}>
                    {selection && (
                      <th scope="col" className={TICK_CELL}>
                        <Tick label="Select all on this page" selection={selection} rows={selection.selectable} />
                      </th>
                    )}
                    {columns.map((column) => (
                      <ColumnHeading key={column.title} column={column} current={sort} />
                    ))}
                    {action && (
                      <th scope="col" className="@xl:w-20">
                        <span className="sr-only">Actions</span>
                      </th>
                    )}
                  </tr>
                </thead>
                <tbody className="@max-xl:-mt-px @max-xl:block" onKeyDown={moveByArrows}>
                  {rows.map((row, index) => (
                    <TableRow
                      key={keyOf(row)}
                      {...props}
                      columns={columns}
                      row={row}
                      place={query.skipped + index + 1}
                    />
                  ))}
                </tbody>
              </table>
            </div>
            <Pager query={query} />
          </div>
        )
      }
    </Loaded>
  )
}

function TableRow<Row>(props: Omit<TableProps<Row>, 'columns'> & { columns: Column<Row>[]; row: Row; place: number }) {
  const { row, place, columns, selection, action } = props
  const isCurrent = props.keyOf(row) === props.current
  return (
    <tr
      ref={isCurrent ? reveal : undefined}
      aria-current={isCurrent || undefined}
      className={`table-row-surface @xl:h-11 @max-xl:gap-y-1 border-t @max-xl:py-2.5 ${FOLDING} ${selection ? '@max-xl:pl-10' : ''}`}
    >
      {selection && (
        <td className={`@max-xl:top-1 ${TICK_CELL}`}>
          {selection.selectable.includes(row) && (
            <Tick label={`Select row ${place}`} selection={selection} rows={[row]} />
          )}
        </td>
      )}
      {columns.map(({ title, cell, minor }, index) => (
        <td
          key={title}
          className={`min-w-0 @xl:px-3 @xl:py-2 ${minor ? '@max-4xl:hidden' : ''} ${
            index === 0
              ? `@max-xl:w-full ${action ? '@max-xl:pr-16' : ''}`
              : '@max-xl:text-xs text-soft @max-xl:empty:hidden'
          }`}
        >
          {cell(row)}
        </td>
      ))}
      {action && <td className="@max-xl:absolute @max-xl:top-1 @max-xl:right-0 pr-2 text-right">{action(row)}</td>}
    </tr>
  )
}

function Tick<Row>({ label, selection, rows }: { label: string; selection: Selection<Row>; rows: Row[] }) {
  const ticked = rows.filter((row) => selection.rows.includes(row)).length
  return (
    <label className="flex h-8 cursor-pointer items-center pl-3">
      <input
        ref={(input) => {
          if (input) input.indeterminate = ticked > 0 && ticked < rows.length
        }}
        type="checkbox"
        aria-label={label}
        className="size-4 shrink-0 accent-ink"
        disabled={rows.length === 0}
        checked={ticked > 0}
        onChange={() => selection.set(rows, ticked < rows.length)}
      />
    </label>
  )
}

/** Up and down go to the same column of the next row. */
function moveByArrows(event: KeyboardEvent): void {
  const cell = event.target instanceof Element ? event.target.closest('td') : null
  const { previousElementSibling: above, nextElementSibling: below } = cell?.parentElement ?? {}
  const row = event.key === 'ArrowDown' ? below : event.key === 'ArrowUp' ? above : null
  if (!cell || !row || event.defaultPrevented) return
  event.preventDefault()
  const controls = 'a, button:enabled, input'
  const target =
    row.children[cell.cellIndex]?.querySelector<HTMLElement>(controls) ?? row.querySelector<HTMLElement>(controls)
  target?.focus()
}

function reveal(row: HTMLElement | null): void {
  row?.scrollIntoView({ block: 'nearest' })
}
