import { ReeveError } from '../errors.ts'
import type { CsvFile } from './csv-file.ts'
import { readDates } from './dates.ts'
import { SPLIT_ROW } from './header.ts'
import { type MemberCell, readMemberCell } from './member-cell.ts'
import { readPeopleTable } from './people-table.ts'

/** What a file holds. A row that cannot be read has an `error`; a file that cannot be read is refused. */
export interface ReadList<Entry> {
  rows: (Entry & { line: number; error?: string | undefined })[]
  notes: string[]
}

export interface BanEntry extends MemberCell {
  reason: string
  expiresAt: Date | undefined
}

export function readMemberList(file: CsvFile): ReadList<MemberCell> {
  const { rows, columns, notes } = readPeopleTable(file)
  return { notes, rows: rows.map(({ line, cells }) => ({ line, ...readMemberCell(cells[columns.member ?? 0] ?? '') })) }
}

export function readBanList(file: CsvFile): ReadList<BanEntry> {
  const { rows, columns, width, notes, unclear } = readPeopleTable(file)
  if (unclear) {
    const message =
      'The file has no header, so its columns are ambiguous. Name them in a first row: member, reason, expires.'
    throw new ReeveError('BAD_INPUT', message)
  }
  const cellOf = (cells: string[], column: keyof typeof columns): string => cells[columns[column] ?? -1] ?? ''
  const dates = readDates(
    rows.map(({ cells }) => cellOf(cells, 'expires')),
    file.dateOrder,
  )
  return {
    notes,
    rows: rows.map(({ line, cells }, index) => {
      const named = readMemberCell(cellOf(cells, 'member'))
      const error = cells.length > width ? SPLIT_ROW : (named.error ?? dates[index]?.error)
      return { line, ...named, reason: cellOf(cells, 'reason'), expiresAt: dates[index]?.date, error }
    }),
  }
}
