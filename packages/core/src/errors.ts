import type { RefusalCode } from '@reeve/engine'
import { NetworkError } from '@reeve/network'

export type ErrorCode =
  | RefusalCode
  | 'UNAUTHENTICATED'
  | 'FORBIDDEN'
  | 'NOT_FOUND'
  | 'ALREADY_DONE'
  | 'CONFIRMATION_REQUIRED'
  | 'VERSION_NOT_RAISED'
  | 'GROUP_PAUSED'
  | 'GROUP_FORKED'
  | 'BOT_NOT_IN_GROUP'
  | 'CONTENDED'
  | 'BANNED'
  | 'EXEMPT'
  | 'NOT_DELETABLE'
  | 'INTERRUPTED'
  | 'SUCCESSOR_SILENT'
  | 'GROUPS_FAILED'
  | 'NETWORK_REFUSED'
  | 'NETWORK_UNAVAILABLE'

/** Why something was not done, as a value. An engine refusal is one too. */
export interface Failure {
  code: ErrorCode
  message: string
}

/** A refusal whose code and message are meant for the caller. */
export class ReeveError extends Error implements Failure {
  readonly code: ErrorCode

  constructor(code: ErrorCode, message: string) {
    super(message)
    this.code = code
  }

  static from({ code, message }: Failure): ReeveError {
    return new ReeveError(code, message)
  }
}

/** A reason not to start, worded for the person who started Reeve. */
export class StartupError extends Error {}

export function found<T>(value: T | null | undefined, what: string): T {
  if (value === null || value === undefined) throw new ReeveError('NOT_FOUND', `There is no ${what} with that id.`)
  return value
}

/** For a request that cannot be answered without the network: an outage is named, not hidden as an internal error. */
export async function askNetwork<T>(purpose: string, ask: () => Promise<T>): Promise<T> {
  try {
    return await ask()
  } catch (error) {
    if (!(error instanceof NetworkError)) throw error
    throw new ReeveError(
      'NETWORK_UNAVAILABLE',
      `The XMTP network is needed to ${purpose}, and failed: ${error.message}`,
    )
  }
}
