import { stringify } from 'csv-stringify/sync'

/** A spreadsheet that splits at semicolons, tabs or line ends begins a cell after each, whatever the quotes say. */
const CELL_START = String.raw`(?<=^|[;\t\r\n])`
const FORMULA = String.raw`(?=['" ]*[=+\-@＝＋－＠]|(?<=^'?)'*[\t\r])`
const UNGUARDED = new RegExp(CELL_START + FORMULA, 'g')
const GUARD = new RegExp(`${CELL_START}'${FORMULA}`, 'g')

/** With a byte-order mark, or Excel would take it for a code page. An apostrophe keeps text from being a formula. */
export function writeCsv(header: readonly string[], rows: readonly (readonly string[])[]): string {
  return `\ufeff${joinCells([header, ...rows].map((row) => row.map((cell) => cell.replace(UNGUARDED, "'"))))}`
}

export function joinCells(rows: string[][]): string {
  return stringify(rows, { record_delimiter: 'windows', quoted_match: /[;|\t\r\n]/ })
}

export function unguard(cell: string): string {
  return cell.replace(GUARD, '')
}
