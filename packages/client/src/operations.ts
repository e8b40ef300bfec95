import { ApiError } from './api-error.ts'
import type { Operation } from './gen/schema.ts'
import type { Selected, Selection } from './selection.ts'

export const OUTCOME = {
  id: true,
  status: true,
  finishedAt: true,
  error: { code: true, message: true },
  group: { id: true, conversationId: true },
  results: { member: true, error: { code: true, message: true } },
} as const satisfies Selection<Operation>

export type Outcome = Selected<Operation, typeof OUTCOME>

export interface WaitOptions {
  /** Five minutes by default. The operation itself goes on. */
  timeoutMs?: number
  signal?: AbortSignal
}

const ENDED: Outcome['status'][] = ['SUCCEEDED', 'PARTLY_SUCCEEDED', 'FAILED', 'CANCELLED']

/** An operation outlives a restart of Reeve, so the wait does too. */
const PASSING = ['UNREACHABLE', 'BAD_RESPONSE', 'INTERNAL', 'LIMIT_EXCEEDED']

export async function waitUntilEnded(
  read: (signal: AbortSignal) => Promise<Outcome | null>,
  id: string,
  { timeoutMs = 300_000, signal: given }: WaitOptions = {},
): Promise<Outcome> {
  const timeout = AbortSignal.timeout(timeoutMs)
  const signal = given ? AbortSignal.any([given, timeout]) : timeout
  for (let pauseMs = 100; !signal.aborted; pauseMs = Math.min(pauseMs * 1.5, 2000)) {
    const outcome = await read(signal).catch((error) => {
      if (!signal.aborted && !(error instanceof ApiError && PASSING.includes(error.code))) throw error
    })
    if (outcome === null) throw new ApiError('NOT_FOUND', 'There is no operation with that id.')
    if (outcome && ENDED.includes(outcome.status)) return outcome
    await pause(pauseMs, signal)
  }
  given?.throwIfAborted()
  throw new ApiError('TIMED_OUT', `The operation ${id} has not ended within ${timeoutMs} ms. It goes on.`)
}

export function requireSuccess(outcome: Outcome): Outcome {
  if (outcome.status === 'CANCELLED')
    throw new ApiError('CANCELLED', 'The operation was cancelled.', { cause: outcome })
  if (outcome.error) throw new ApiError(outcome.error.code, outcome.error.message, { cause: outcome })
  return outcome
}

function pause(ms: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer)
      signal.removeEventListener('abort', end)
      resolve()
    }
    const timer = setTimeout(end, signal.aborted ? 0 : ms)
    signal.addEventListener('abort', end)
  })
}
