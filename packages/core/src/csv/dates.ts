import { DAY_MS, MINUTE_MS } from '../durations.ts'
import { quoted } from './header.ts'

export type DateOrder = 'DAY_FIRST' | 'MONTH_FIRST'

export type DateCell = { date?: Date; error?: undefined } | { date?: undefined; error: string }

type Day = [year: number, month: number, day: number]

const NEVER = /^(?:|-|–|—|never|none|no|null|n\/a|permanent(?:ly)?|forever|for ever|for good|indefinite(?:ly)?)$/
const TIME =
  /(?:,? at |,? |(?<=\d)t)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)? ?(?:([ap])\.?m\.?)? ?(?:z|utc|gmt)? ?(?:([+-])(\d\d?):?(\d\d)?)?(?: \([a-z ]+\))?$/
const YEAR_FIRST = /^(\d{4})(?:[-/.年] ?(\d\d?)[-/.月] ?(\d\d?)[.日]?|(\d\d)(\d\d))$/
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]* /
const SPREADSHEET_DAY_ZERO = Date.UTC(1899, 11, 30)

const MONTHS = ['en', 'de', 'fr', 'es', 'pt', 'it', 'nl'].flatMap((locale) => {
  const format = new Intl.DateTimeFormat(locale, { month: 'long', timeZone: 'UTC' })
  return Array.from({ length: 12 }, (_, index) => ({
    name: format.format(Date.UTC(2000, index)).toLowerCase(),
    month: index + 1,
  }))
})

/** Reads a column together, since a date such as 25/03/2027 settles the order of 03/04/2027. No zone means UTC. */
export function readDates(cells: readonly string[], order?: DateOrder): DateCell[] {
  const shown = new Set(cells.flatMap((cell) => orderShownBy(cell) ?? []))
  const settled = order ?? (shown.size === 1 ? [...shown][0] : undefined)
  return cells.map((cell) => readDate(cell, settled))
}

function orderShownBy(cell: string): DateOrder | undefined {
  const [, first, mark, second] = YEAR_LAST.exec(normalised(cell).replace(TIME, '')) ?? []
  if (!mark || mark === '.' || Number(first) > 12 === Number(second) > 12) return undefined
  return Number(first) > 12 ? 'DAY_FIRST' : 'MONTH_FIRST'
}

function normalised(cell: string): string {
  return cell
    .slice(0, 100)
    .toLowerCase()
    .replace(/^[='"]+|"$/g, '')
    .replace(/\s+/g, ' ')
    .replace(WEEKDAY, '')
}

function readDate(cell: string, order: DateOrder | undefined): DateCell {
  const text = normalised(cell)
  if (NEVER.test(text)) return {}
  if (/^\d{5}(?:[.,]\d+)?$/.test(text)) {
    const seconds = Math.round((Number(text.replace(',', '.')) * DAY_MS) / 1000)
    return { date: new Date(SPREADSHEET_DAY_ZERO + seconds * 1000) }
  }
  if (/^\d{10}(?:\d{3})?$/.test(text)) return { date: new Date(Number(text.padEnd(13, '0'))) }

  const day = dayOf(text.replace(TIME, ''), order)
  if (day === 'ambiguous') {
    return {
      error: `The date ${quoted(cell)} is ambiguous: its day or its month could come first. Write it as YYYY-MM-DD, or name the order of dates.`,
    }
  }
  if (!day) return { error: `${quoted(cell)} is not a date. Write it as 2027-01-31, or as 2027-01-31T09:00:00Z.` }
  const start = new Date(Date.UTC(day[0], day[1] - 1, day[2]))
  const time = timeOf(text)
  const exists = start.getUTCFullYear() === day[0] && start.getUTCMonth() === day[1] - 1 && time !== undefined
  return exists
    ? { date: new Date(start.getTime() + time) }
    : { error: `There is no such date or time as ${quoted(cell)}.` }
}

function dayOf(text: string, order: DateOrder | undefined): Day | 'ambiguous' | undefined {
  const yearFirst = YEAR_FIRST.exec(text)
  if (yearFirst) {
    return [Number(yearFirst[1]), Number(yearFirst[2] ?? yearFirst[4]), Number(yearFirst[3] ?? yearFirst[5])]
  }

  const yearLast = YEAR_LAST.exec(text)
  if (!yearLast) return namedDayOf(text)
  const [first, second, year] = [Number(yearLast[1]), Number(yearLast[3]), yearOf(yearLast[4])]
  if (first > 12 || first === second) return [year, second, first]
  if (second > 12 || order === 'MONTH_FIRST') return [year, first, second]
  // Nobody who writes the month first writes dots.
  return order === 'DAY_FIRST' || yearLast[2] === '.' ? [year, second, first] : 'ambiguous'
}

function namedDayOf(text: string): Day | undefined {
  const parts = text.replace(/(?<=\d)(?:st|nd|rd|th|er)\b| (?:of|de)(?= )/g, '').split(/[ ,./-]+/)
  const name = parts.find((part) => /^\p{L}{3,}$/u.test(part))
  const months = new Set(MONTHS.filter((each) => name && each.name.startsWith(name)).map(({ month }) => month))
  const [month] = months
  const numbers = parts.filter((part) => part !== name)
  const [day, year] = numbers[0]?.length === 4 ? numbers.toReversed() : numbers
  if (!month || months.size > 1 || !/^\d\d? (?:\d\d){1,2}$/.test(`${day} ${year}`) || numbers.length > 2) {
    return undefined
  }
  return [yearOf(year), month, Number(day)]
}

function yearOf(digits = ''): number {
  return Number(digits.padStart(4, '20'))
}

/** From the start of the day in UTC. */
function timeOf(text: string): number | undefined {
  const [, hours = 0, minutes = 0, seconds = 0, fraction = 0, half, sign, zoneHours = 0, zoneMinutes = 0] =
    TIME.exec(text) ?? []
  if (Number(hours) > (half ? 12 : 23) || Math.max(Number(minutes), Number(seconds), Number(zoneMinutes)) > 59) {
    return undefined
  }
  const hour = half ? (Number(hours) % 12) + (half === 'p' ? 12 : 0) : Number(hours)
  const offset = (Number(zoneHours) * 60 + Number(zoneMinutes)) * (sign === '-' ? -1 : 1)
  if (Math.abs(offset) > 14 * 60) return undefined
  return (hour * 60 + Number(minutes) - offset) * MINUTE_MS + Math.round(Number(`${seconds}.${fraction}`) * 1000)
}
