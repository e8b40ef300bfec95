import type { Row } from './read-grid.ts'

/** For each column, the names that it goes by, best first, in lower case and without spaces or signs. */
export type ColumnNames<Column extends string> = Record<Column, readonly string[]>

export interface Table<Column extends string> {
  rows: Row[]
  columns: Partial<Record<Column, number>>
  /** How many cells a row may have. More mean that a delimiter inside some text has split it. */
  width: number
  notes: string[]
}

export function nameOf(cell: string): string {
  return cell
    .slice(0, 60)
    .toLowerCase()
    .replace(/\(.*\)|[^a-z]/g, '')
}

export function isColumnName(names: ColumnNames<string>, cell: string): boolean {
  return Object.values(names).some((each) => each.includes(nameOf(cell)))
}

/** The rows below the header at `index`. */
export function tableUnder<Column extends string>(
  rows: Row[],
  index: number,
  names: ColumnNames<Column>,
): Table<Column> {
  const header = rows[index]?.cells ?? []
  const given = header.map(nameOf)
  const columns: Table<Column>['columns'] = {}
  for (const column of Object.keys(names) as Column[]) {
    const name = names[column].find((each) => given.includes(each))
    if (name) columns[column] = given.indexOf(name)
  }
  const ignored = header.filter((cell, at) => cell !== '' && !Object.values(columns).includes(at))
  return {
    columns,
    width: header.length,
    // Files that were joined repeat their header.
    rows: rows.slice(index + 1).filter(({ cells }) => cells.join() !== header.join()),
    notes: [
      ...skipped(rows.slice(0, index)),
      ...(ignored.length > 0 ? [`These columns are ignored: ${ignored.slice(0, 10).map(quoted).join(', ')}.`] : []),
    ],
  }
}

export function skipped(rows: Row[]): string[] {
  const [first] = rows
  if (!first) return []
  const more = rows.length > 1 ? `, and ${rows.length - 1} more after it` : ''
  return [`Left out as a heading: line ${first.line}, ${quoted(first.cells.join(' '))}${more}.`]
}

export function quoted(value: string): string {
  return JSON.stringify(value.length > 80 ? `${value.slice(0, 80).toWellFormed()}…` : value)
}

export const SPLIT_ROW = 'It has more cells than the header. Put quotation marks around text that holds the delimiter.'
