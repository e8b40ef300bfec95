import { Code, ConnectError } from '@connectrpc/connect'

export class NetworkError extends Error {
  override readonly name = 'NetworkError'
  /** False only when the node refused the request itself, so that the same bytes can never succeed. */
  readonly passing: boolean

  constructor(message: string, { passing, cause }: { passing: boolean; cause?: unknown }) {
    super(message, { cause })
    this.passing = passing
  }
}

export function asNetworkError(error: unknown): NetworkError {
  if (error instanceof NetworkError) return error
  const cause = ConnectError.from(error)
  const reason = cause.rawMessage || Code[cause.code]
  return isRefusal(cause)
    ? new NetworkError(`The XMTP node refused the request: ${reason}`, { passing: false, cause })
    : new NetworkError(`A call to the XMTP node failed: ${reason}`, { passing: true, cause })
}

/** For an answer that cannot be right. Nothing of it is used, and the next one may be sound. */
export function untrusted(what: string): NetworkError {
  return new NetworkError(`The XMTP node answered with ${what}.`, { passing: true })
}

/** Undefined if the node lacks a call that the work makes. */
export async function ifImplemented<T>(work: () => Promise<T>): Promise<T | undefined> {
  try {
    return await work()
  } catch (error) {
    if (codeOf(error) === Code.Unimplemented) return undefined
    throw error
  }
}

export function codeOf(error: unknown): Code | undefined {
  const cause = error instanceof NetworkError ? error.cause : error
  return cause instanceof ConnectError ? cause.code : undefined
}

// The caller drops refused bytes for good, so every doubtful case counts as passing.
function isRefusal({ code, rawMessage }: ConnectError): boolean {
  switch (code) {
    case Code.InvalidArgument:
      // XMTP's node reports an outage of its validation service under this code too, quoting the inner status.
      return !/rpc error: code = (?!InvalidArgument)/.test(rawMessage)
    case Code.FailedPrecondition:
    case Code.OutOfRange:
      return true
    case Code.ResourceExhausted:
      return rawMessage.includes('received message larger than max')
    case Code.Unknown:
      return rawMessage.includes('inbox log is full')
    default:
      return false
  }
}
