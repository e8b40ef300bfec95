import { HOUR_MS, INTEGRITY_LIMITS, MINUTE_MS } from './limits.ts'

/** A request that was served in this group. */
export interface Service {
  asker: string
  atMs: number
  messages: number
}

/** How many messages a request may get now, or how long the asker must wait. */
export function allowanceOf(
  asker: string,
  served: readonly Service[],
  nowMs: number,
): { messages: number } | { waitMs: number } {
  const { requestsPerMinute, messagesPerRequest, messagesPerHour, groupMessagesPerHour } = INTEGRITY_LIMITS
  const theirs = served.filter((service) => service.asker === asker)
  const windows = [
    usage(theirs, { limit: requestsPerMinute, spanMs: MINUTE_MS, cost: () => 1 }, nowMs),
    usage(theirs, { limit: messagesPerHour, spanMs: HOUR_MS, cost: ({ messages }) => messages }, nowMs),
    usage(served, { limit: groupMessagesPerHour, spanMs: HOUR_MS, cost: ({ messages }) => messages }, nowMs),
  ]
  const waitMs = Math.max(...windows.map((window) => window.waitMs))
  return waitMs > 0
    ? { waitMs }
    : { messages: Math.min(messagesPerRequest, ...windows.slice(1).map(({ left }) => left)) }
}

function usage(
  served: readonly Service[],
  { limit, spanMs, cost }: { limit: number; spanMs: number; cost(service: Service): number },
  nowMs: number,
): { left: number; waitMs: number } {
  let left = limit
  for (const service of served.filter(({ atMs }) => atMs > nowMs - spanMs).toSorted((a, b) => b.atMs - a.atMs)) {
    left -= cost(service)
    if (left <= 0) return { left: 0, waitMs: service.atMs + spanMs - nowMs }
  }
  return { left, waitMs: 0 }
}
