import { ReeveError } from '@reeve/core'

const MIB = 1024 * 1024

/** What one caller may ask of the API, over HTTP and sockets alike. docs/api.md states them. */
export const LIMITS = {
  /** Where nobody has to be signed in. */
  strangerBytes: MIB,
  bodyBytes: 3 * MIB,
  fileBytes: 8 * MIB,
  tokens: 50_000,
  depth: 10,
  aliases: 100,
  fields: 1000,
  cost: 250_000,
  batch: 20,
  subscriptions: 100,
  sockets: 50,
  /** Unless REEVE_RATE_LIMIT says otherwise. */
  requestsPerSecond: 200,
} as const

/** A refusal to which HTTP has a status of its own. */
export class OverLimit extends ReeveError {
  readonly status: number
  readonly headers: Record<string, string>

  constructor(message: string, status: number, headers: Record<string, string> = {}) {
    super('LIMIT_EXCEEDED', message)
    this.status = status
    this.headers = headers
  }
}

export function bodyTooLarge(limitBytes: number): OverLimit {
  return new OverLimit(`A request's body size can be at most ${limitBytes / MIB} MiB.`, 413)
}

export function figure(count: number): string {
  return count.toLocaleString('en')
}
