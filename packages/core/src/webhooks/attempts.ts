import { z } from 'zod'
import { HOUR_MS, MINUTE_MS } from '../durations.ts'

const attempt = z.object({
  at: z.string(),
  durationMs: z.int(),
  httpStatus: z.int().nullable(),
  error: z.string().nullable(),
})

export type Attempt = z.output<typeof attempt>

export function attemptsIn(stored: unknown): Attempt[] {
  return z.array(attempt).parse(stored)
}

/** Standard Webhooks' schedule of three days, with two more early tries for a receiver that is only restarting. */
const WAITS_MS = [
  ...[5000, 15_000],
  ...[1, 5, 30].map((minutes) => minutes * MINUTE_MS),
  ...[2, 5, 10, 14, 20, 24].map((hours) => hours * HOUR_MS),
]

/** Undefined once it is time to give up. `chance`, from 0 to 1, spreads a backlog's retries. */
export function waitAfter(failures: number, chance: number): number | undefined {
  const wait = WAITS_MS[failures - 1]
  return wait && Math.round(wait * (1 + chance / 10))
}

export function faultOf(httpStatus: number): string | null {
  if (httpStatus >= 200 && httpStatus < 300) return null
  const isRedirect = httpStatus >= 300 && httpStatus < 400
  return `The receiver answered ${httpStatus}${isRedirect ? ', and redirects are not followed' : ''}.`
}

const CAUSES: Record<string, string> = {
  ECONNREFUSED: 'The connection was refused',
  ECONNRESET: 'The connection closed without an answer',
  ENOTFOUND: 'The host name was not found',
  EAI_AGAIN: 'The host name could not be looked up',
}

export function causeOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException
  return `${CAUSES[code] ?? (message || code).slice(0, 300)}.`
}
