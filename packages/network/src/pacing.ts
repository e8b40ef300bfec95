import { type Budget, NODE_RATES } from './limits.ts'
import { TokenBucket } from './token-bucket.ts'

/** Resolves when the node's rate limits allow a call of this cost. */
export type Pace = (budget: Budget, cost: number, signal: AbortSignal) => Promise<void>

/** Takes tokens on credit, and says in how many milliseconds they are earned. */
export type Reserve = (budget: Budget, cost: number) => number | Promise<number>

export function createPace(reserve = reserveAlone()): Pace {
  return async (budget, cost, signal) => pause(await reserve(budget, cost), signal)
}

function reserveAlone(): Reserve {
  const buckets = { publish: new TokenBucket(NODE_RATES.publish), query: new TokenBucket(NODE_RATES.query) }
  return (budget, cost) => buckets[budget].reserve(cost)
}

/** Doubles from 100 ms to 1.6 s. Half is random, so that calls which failed together do not return together. */
export function backOffMs(failures: number): number {
  const ceiling = 100 * 2 ** Math.min(failures - 1, 4)
  return (ceiling * (1 + Math.random())) / 2
}

export async function pause(ms: number, signal: AbortSignal): Promise<void> {
  signal.throwIfAborted()
  if (ms === 0) return
  const { promise, resolve } = Promise.withResolvers<unknown>()
  const timer = setTimeout(resolve, ms)
  signal.addEventListener('abort', resolve)
  await promise
  clearTimeout(timer)
  signal.removeEventListener('abort', resolve)
  signal.throwIfAborted()
}
