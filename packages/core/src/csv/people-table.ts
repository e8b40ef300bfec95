import { ReeveError } from '../errors.ts'
import type { CsvFile } from './csv-file.ts'
import { readDates } from './dates.ts'
import { type ColumnNames, isColumnName, nameOf, skipped, type Table, tableUnder } from './header.ts'
import { isMeantAsMember, readMemberCell } from './member-cell.ts'
import { MAX_ROWS, type Row, readGrid, tooManyRows } from './read-grid.ts'

type Column = 'member' | 'reason' | 'expires'

const NAMES: ColumnNames<Column> = {
  member: [
    'member',
    'members',
    'memberid',
    'inboxid',
    'inbox',
    'address',
    'addresses',
    'walletaddress',
    'wallet',
    'wallets',
    'ethaddress',
    'holderaddress',
    'account',
    'user',
    'userid',
    'id',
  ],
  reason: ['reason', 'banreason', 'why', 'note', 'notes', 'comment', 'comments'],
  expires: [
    'expires',
    'expiresat',
    'expireson',
    'expiry',
    'expirydate',
    'expiration',
    'expirationdate',
    'until',
    'banneduntil',
    'ends',
    'endsat',
    'end',
    'enddate',
  ],
}

interface PeopleTable extends Table<Column> {
  /** Which of its columns hold reasons and expiry dates cannot be told. */
  unclear?: boolean
}

/** A list with a member in each row, with or without a header. */
export function readPeopleTable(file: CsvFile): PeopleTable {
  const { rows, notes } = readGrid(file, (cell) => isColumnName(NAMES, cell) || isMeantAsMember(cell))
  const start = rows.findIndex(({ cells }) => cells.some((cell) => cell.split(' ', 50).every(isMeantAsMember)))
  const table = withHeader(rows, start) ?? withoutHeader(rows, start)
  if (table.rows.length > MAX_ROWS) throw tooManyRows()
  return { ...table, notes: [...notes, ...table.notes] }
}

function withHeader(rows: Row[], start: number): Table<Column> | undefined {
  const holding = columnOfMembers(rows.slice(start))
  const isMemberName = (cell = ''): boolean => NAMES.member.includes(nameOf(cell))
  // A title may say "Members" and a role "Member", but the header has that name above the ids.
  const scores = (start < 0 ? rows : rows.slice(0, start)).map(({ cells }) => {
    if (!cells.some(isMemberName)) return 0
    return cells.filter((cell) => isColumnName(NAMES, cell)).length + Number(isMemberName(cells[holding ?? -1]))
  })
  const best = Math.max(0, ...scores)
  if (best === 0) return undefined
  const table = tableUnder(rows, start < 0 ? scores.indexOf(best) : scores.lastIndexOf(best), NAMES)

  // A column called "id" or "user" may hold something else, beside the one with the addresses.
  const isNamed = table.rows.some(({ cells }) => isMeantAsMember(cells[table.columns.member ?? 0] ?? ''))
  return isNamed || holding === undefined ? table : { ...table, columns: { ...table.columns, member: holding } }
}

/** Columns are then told by what they hold. */
function withoutHeader(all: Row[], start: number): PeopleTable {
  if (start < 0) {
    const message = 'The file has no column called "member", and no cell holds a wallet address or an inbox id.'
    throw new ReeveError('BAD_INPUT', message)
  }
  const notes = skipped(all.slice(0, start))
  const rows = all.slice(start).flatMap(onePerRow)
  if (rows.length > MAX_ROWS) throw tooManyRows()
  const member = columnOfMembers(rows) ?? 0
  const width = Math.max(...rows.map(({ cells }) => cells.length))

  const others = Array.from({ length: Math.min(width, 4) }, (_, at) => at).filter((at) => at !== member)
  const filled = others.filter((at) => rows.some(({ cells }) => cells[at]))
  const dated = filled.filter((at) => holdsDates(rows.flatMap(({ cells }) => cells[at] || [])))
  const worded = filled.filter((at) => !dated.includes(at))
  const unclear = width > 3 || dated.length > 1 || worded.length > 1
  return { rows, columns: { member, reason: worded[0], expires: dated[0] }, width, notes, unclear }
}

/** A bare list may have many addresses on a line. */
function onePerRow({ line, cells }: Row): Row[] {
  const parts = cells.flatMap((cell) => cell.split(/\s+/)).filter((part) => part !== '')
  const isList = parts.length > 1 && parts.every((part) => readMemberCell(part).ref)
  return isList ? parts.map((part) => ({ line, cells: [part] })) : [{ line, cells }]
}

function columnOfMembers(rows: Row[]): number | undefined {
  const places = rows.slice(0, 200).map(({ cells }) => cells.findIndex(isMeantAsMember))
  const counts = [
    ...Map.groupBy(
      places.filter((at) => at >= 0),
      (at) => at,
    ),
  ]
  return counts.sort(([, a], [, b]) => b.length - a.length)[0]?.[0]
}

function holdsDates(cells: string[]): boolean {
  return readDates(cells, 'DAY_FIRST').filter(({ error }) => !error).length * 2 >= cells.length
}
