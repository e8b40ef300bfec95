import { CsvError, type Options, parse } from 'csv-parse/sync'
import { textColumn } from '../database/columns.ts'
import { ReeveError } from '../errors.ts'
import type { CsvFile } from './csv-file.ts'
import { decodeFile } from './decode-file.ts'
import { joinCells, unguard } from './write-csv.ts'

export interface Row {
  /** Where it begins in the file, from 1. */
  line: number
  /** Without empty ones at the end. */
  cells: string[]
}

export interface Grid {
  /** Without empty ones. */
  rows: Row[]
  /** How the file was understood, where its reader should check that. */
  notes: string[]
}

const DELIMITERS = [',', ';', '\t', '|']
const SAMPLE_ROWS = 40
const MAX_COLUMNS = 20_000
export const MAX_ROWS = 10_000
/** Leaves room for a title, a header, and a word list's exceptions. */
const MAX_FILLED_LINES = 2 * MAX_ROWS + SAMPLE_ROWS

const MAX_LINES = 10 * MAX_ROWS

const OPTIONS: Options = {
  record_delimiter: ['\r\n', '\n', '\r'],
  relax_column_count: true,
  relax_quotes: true,
  ltrim: true,
}

/** `recognises` tells the cells that a list expects. The delimiter is the one that brings out most of them. */
export function readGrid({ bytes, encoding }: CsvFile, recognises: (cell: string) => boolean): Grid {
  const { text: whole, codePage } = decodeFile(bytes, encoding)
  if (/^\s*(?:\[\s*[{"]|\{\s*"|<[!?]?[a-z])/i.test(whole)) {
    throw new ReeveError('BAD_INPUT', 'The file is JSON, XML or a web page, not CSV.')
  }
  // Blanked rather than cut out, so that lines keep their numbers.
  const unfenced = whole.startsWith('```') ? whole.replace(/^```\w*$/gm, '') : whole
  const declared = /^"?sep=(.)"?[,;\t]*$/im.exec(unfenced.slice(0, 40))
  const text = declared ? unfenced.replace(declared[0], '') : unfenced

  const delimiter = declared?.[1] ?? chooseDelimiter(text, recognises)
  const rows = rowsOf(withoutEmptyEnd(text), delimiter)
  if (rows.length === 0) throw new ReeveError('BAD_INPUT', 'The file is empty.')

  // A file that is exactly as Reeve writes them comes back exactly.
  const isExport = bytes[0] === 0xef && joinCells(rows.map(({ cells }) => cells)) === whole
  return {
    rows: rows.map(({ line, cells }) => ({ line, cells: filled(cells.map((cell) => tidy(cell, isExport))) })),
    notes: codePage ? [`The file is not in UTF-8, and was read as ${codePage}. Check its accented letters.`] : [],
  }
}

function chooseDelimiter(text: string, recognises: (cell: string) => boolean): string {
  const score = (delimiter: string): number => {
    const sample: string[][] = parse(text.slice(0, 65_536), {
      ...OPTIONS,
      ...{ delimiter, to: SAMPLE_ROWS, skip_empty_lines: true, skip_records_with_error: true },
    })
    const known = sample.flat().filter((cell) => recognises(tidy(cell, false))).length
    // Where that settles nothing, a delimiter that is in every row is the file's.
    return known + (sample.every((cells) => cells.length > 1) ? 0.5 : 0)
  }
  const scores = DELIMITERS.map(score)
  return DELIMITERS[scores.indexOf(Math.max(...scores))] ?? ','
}

/** A spreadsheet may save a million rows of bare delimiters below the data. */
function withoutEmptyEnd(text: string): string {
  let end = text.length
  for (let at = end - 1; at >= 0 && ',;| \t\r\n'.includes(text.charAt(at)); at--) {
    if ('\r\n'.includes(text.charAt(at))) end = at
  }
  return text.slice(0, end)
}

function rowsOf(text: string, delimiter: string): Row[] {
  const rows: Row[] = []
  let line = 1
  const onRecord = (cells: string[]): null => {
    if (cells.some((cell) => /[^\s\p{Cc}]/u.test(cell))) rows.push({ line, cells })
    if (rows.length > MAX_FILLED_LINES || line > MAX_LINES || cells.length > MAX_COLUMNS) throw tooManyRows()
    line += cells.join().split(/\r\n?|\n/).length
    return null
  }
  try {
    parse(text, { ...OPTIONS, delimiter, on_record: onRecord })
  } catch (error) {
    if (!(error instanceof CsvError)) throw error
    const cause =
      error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'opens a quotation mark that is never closed' : 'is not valid CSV'
    throw new ReeveError('BAD_INPUT', `Line ${line} ${cause}.`)
  }
  return rows
}

export function tooManyRows(): ReeveError {
  return new ReeveError('BAD_INPUT', 'The file has more than 10,000 entries. Import it in parts.')
}

function tidy(cell: string, isExport: boolean): string {
  const text = unguard(cell)
  if (isExport) return textColumn(text).trim()
  return textColumn(text.replaceAll('\0', ''))
    .replace(/[\u00a0\u202f]/g, ' ')
    .normalize()
    .trim()
}

function filled(cells: string[]): string[] {
  return cells.slice(0, cells.findLastIndex((cell) => cell !== '') + 1)
}
