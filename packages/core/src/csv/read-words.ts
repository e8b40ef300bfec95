import { ReeveError } from '../errors.ts'
import type { CsvFile } from './csv-file.ts'
import { type ColumnNames, isColumnName, nameOf, quoted, SPLIT_ROW, skipped, type Table, tableUnder } from './header.ts'
import { type Row, readGrid } from './read-grid.ts'
import type { ReadList } from './read-lists.ts'

export interface WordEntry {
  word: string
  /** It is one of the rule's exceptions. */
  allowed: boolean
}

type Column = 'word' | 'list'

const NAMES: ColumnNames<Column> = {
  word: ['word', 'words', 'domain', 'domains', 'keyword', 'keywords', 'phrase', 'phrases', 'term', 'terms'],
  list: ['list'],
}
const LISTS = new Map([
  ...['', 'block', 'blocked', 'deny', 'denied'].map((name) => [name, false] as const),
  ...['allow', 'allowed', 'exception'].map((name) => [name, true] as const),
])
const HEADER_WITHIN = 10

export function readWordList(file: CsvFile): ReadList<WordEntry> {
  const grid = readGrid(file, (cell) => isColumnName(NAMES, cell))
  const header = headerAmong(grid.rows.slice(0, HEADER_WITHIN))
  const { rows, columns, width, notes } = header < 0 ? withoutHeader(grid.rows) : tableUnder(grid.rows, header, NAMES)
  return {
    notes: [...grid.notes, ...notes],
    rows: rows.map(({ line, cells }) => {
      const [word = '', list = ''] = [cells[columns.word ?? 0], cells[columns.list ?? -1]]
      const allowed = LISTS.get(nameOf(list.normalize('NFKC')) || list)
      return {
        line,
        word,
        allowed: allowed ?? false,
        error: cells.length > width ? SPLIT_ROW : faultOf(word, list, allowed),
      }
    }),
  }
}

function faultOf(word: string, list: string, allowed: boolean | undefined): string | undefined {
  if (word === '') return 'The word is missing.'
  if (/^#(?:NAME\?|REF!|VALUE!|N\/A|ERROR!)$/.test(word)) {
    return `${quoted(word)} is a spreadsheet's error: it took the word for a formula.`
  }
  return allowed === undefined ? `The list is ${quoted(list)}, and must be "block" or "allow".` : undefined
}

function headerAmong(rows: Row[]): number {
  const scores = rows.map((row, index) => {
    if (!isHeader(row, index, rows)) return 0
    return (
      row.cells.filter((cell) => isColumnName(NAMES, cell)).length + (row.cells.map(nameOf).includes('word') ? 0.5 : 0)
    )
  })
  return scores.some(Boolean) ? scores.indexOf(Math.max(...scores)) : -1
}

/** A list may well hold the word "term", so a lone name counts only at the top or after a title's empty row. */
function isHeader({ line, cells }: Row, index: number, rows: Row[]): boolean {
  if (!cells.some((cell) => NAMES.word.includes(nameOf(cell)))) return false
  if (cells.length > 1) return index > 0 || rows.length > 1 || cells.every((cell) => isColumnName(NAMES, cell))
  return index === 0 || (index === 1 && rows[0]?.cells[0]?.includes(' ')) || line > (rows[index - 1]?.line ?? 0) + 1
}

/** One word to a line, or all of them on one. */
function withoutHeader(all: Row[]): Table<Column> {
  const [first, second] = all
  const hasTitle =
    first && second && second.line > first.line + 1 && first.cells.length === 1 && first.cells[0]?.includes(' ')
  const rows = hasTitle ? all.slice(1) : all
  const split = rows.length > 1 ? rows.find(({ cells }) => cells.length > 1) : undefined
  if (split) {
    const message = `Line ${split.line} has several cells, and no column is called "word", so it is ambiguous. Add a header, or put quotation marks around a phrase that holds the delimiter.`
    throw new ReeveError('BAD_INPUT', message)
  }
  return {
    rows: rows.flatMap(({ line, cells }) => cells.flatMap((cell) => (cell ? [{ line, cells: [cell] }] : []))),
    columns: { word: 0 },
    width: 1,
    notes: skipped(hasTitle ? [first] : []),
  }
}
