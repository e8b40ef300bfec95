import { Code, ConnectError, type HandlerContext } from '@connectrpc/connect'
import { fromHex, toHex } from '@reeve/engine'
import { NODE_LIMITS, OLDEST_FIRST, type Subscription } from '@reeve/network/wire'
import type pg from 'pg'
import type { Arrivals } from './arrivals.ts'
import { checkTopic } from './bad-request.ts'
import { sendHeaders } from './handler.ts'
import { type Entry, readNewest, readPage } from './logs.ts'

export interface Store {
  pool: pg.Pool
  arrivals: Arrivals
}

/**
 * A subscription. Replay and live traffic are the same read after a cursor, and an announcement only says
 * which topic to read again, so nothing can fall between the two.
 */
export async function* follow(
  { pool, arrivals }: Store,
  log: 'messages' | 'welcomes',
  { filters }: Subscription,
  context: HandlerContext,
): AsyncGenerator<Entry> {
  const name = log === 'messages' ? 'group id' : 'installation key'
  const cursors = new Map(filters.map(({ topic, after }) => [toHex(checkTopic(topic, name)), after]))
  const unread = new Set<string>()
  const broken = new AbortController()
  const ended = AbortSignal.any([context.signal, broken.signal])
  let wake = Promise.withResolvers<void>()
  // What has arrived while the reader has not taken the entry in hand.
  let backlog: number | undefined

  ended.throwIfAborted()
  ended.addEventListener('abort', () => wake.resolve(), { once: true })
  using _ = await arrivals.listen(log, [...cursors.keys()], {
    arrived(topic, count) {
      unread.add(topic)
      if (backlog !== undefined) backlog += count
      wake.resolve()
    },
    lost: () => broken.abort(new ConnectError('The relay lost its database connection.', Code.Unavailable)),
  })
  sendHeaders(context)

  const topics = filters.map(({ topic }) => topic)
  for (const [topic, { id }] of await readNewest(pool, log, topics, { withPayload: false })) {
    if (id > (cursors.get(topic) ?? 0n)) unread.add(topic)
  }

  while (!ended.aborted) {
    const [topic] = unread
    if (topic === undefined) {
      wake = Promise.withResolvers()
      await wake.promise
      continue
    }
    unread.delete(topic)
    const page = await readPage(pool, log, fromHex(topic), { direction: OLDEST_FIRST, cursor: cursors.get(topic) })
    if (page.paging.cursor !== 0n) unread.add(topic)
    for (const entry of page.entries) {
      cursors.set(topic, entry.id)
      backlog = 0
      yield entry
      if (backlog > NODE_LIMITS.streamBacklog) throw new ConnectError('The stream was read too slowly.', Code.Aborted)
      backlog = undefined
    }
  }
  throw ended.reason
}
