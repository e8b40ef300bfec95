const MIB = 1024 * 1024

export interface Rate {
  perMinute: number
  burst: number
}

/** What XMTP's own node allows. The client stays within these, and the relay enforces them. */
export const NODE_LIMITS = {
  requestBytes: 50 * MIB,
  pageSize: 100,
  commitLogWrites: 10,
  commitLogQueries: 20,
  identityUpdates: 256,
  streamBacklog: 1024,
} as const

/** Per IP address. A message, welcome, key package or identity update costs a `publish`; any other call, a `query`. */
export const NODE_RATES = {
  publish: { perMinute: 600, burst: 3000 },
  query: { perMinute: 4000, burst: 20_000 },
} as const satisfies Record<string, Rate>

export type Budget = keyof typeof NODE_RATES

/** What official clients keep to, and so what public nodes are known to accept. */
export const CLIENT_LIMITS = {
  requestBytes: 25 * MIB,
  messages: 50,
  welcomes: 50,
  inboxLogs: 50,
  lookups: 1000,
} as const

export const OLDEST_FIRST = 1
export const NEWEST_FIRST = 2
