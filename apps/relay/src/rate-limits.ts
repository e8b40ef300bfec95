import { isMessage } from '@bufbuild/protobuf'
import { Code, ConnectError, type Interceptor } from '@connectrpc/connect'
import {
  type Budget,
  NewKeyPackageSchema,
  NewMessagesSchema,
  NewUpdateSchema,
  NewWelcomesSchema,
  NODE_RATES,
  TokenBucket,
} from '@reeve/network/wire'
import { CALLER_ADDRESS } from './handler.ts'

const SWEEP_INTERVAL_MS = 60_000

export function limitRates(): Interceptor {
  const buckets = new Map<string, TokenBucket>()
  let sweptAt = performance.now()

  return (next) => async (request) => {
    if (performance.now() - sweptAt > SWEEP_INTERVAL_MS) {
      sweptAt = performance.now()
      // A full bucket is as good as a new one.
      for (const [key, bucket] of buckets) if (bucket.isFull) buckets.delete(key)
    }
    const [budget, cost] = priceOf(request.message)
    const key = `${budget} ${request.contextValues.get(CALLER_ADDRESS)}`
    const bucket = buckets.get(key) ?? new TokenBucket(NODE_RATES[budget])
    buckets.set(key, bucket)
    if (!bucket.take(cost)) {
      const limit = `The ${budget} rate limit of ${NODE_RATES[budget].perMinute} a minute is used up.`
      throw new ConnectError(limit, Code.ResourceExhausted)
    }
    return next(request)
  }
}

function priceOf(message: unknown): [Budget, number] {
  if (isMessage(message, NewMessagesSchema)) return ['publish', message.messages.length]
  if (isMessage(message, NewWelcomesSchema)) return ['publish', message.welcomes.length]
  if (isMessage(message, NewKeyPackageSchema) || isMessage(message, NewUpdateSchema)) return ['publish', 1]
  return ['query', 1]
}
