/** What a `datetime-local` input holds, or null for now. */
export type StartTime = string | null

const YEAR_MS = 365 * 24 * 60 * 60 * 1000

export function problemWithStart(start: StartTime, now = Date.now()): string | undefined {
  if (start === null) return undefined
  const time = Date.parse(start)
  if (Number.isNaN(time)) return 'Give a day and a time.'
  // The API would take it to mean now, which is a poor answer to a mistyped year.
  if (time <= now) return 'That time has passed.'
  return time >= now + YEAR_MS ? 'Choose a time within a year.' : undefined
}

export function toStartAt(start: StartTime): string | null {
  return start === null || Number.isNaN(Date.parse(start)) ? null : new Date(start).toISOString()
}

export function tomorrowMorning(): string {
  const day = new Date()
  day.setDate(day.getDate() + 1)
  const parts = [day.getFullYear(), day.getMonth() + 1, day.getDate()]
  return `${parts.map((part) => String(part).padStart(2, '0')).join('-')}T09:00`
}
