import { setImmediate } from 'node:timers/promises'
import type { Cursor, NetworkMessage, Page } from '@reeve/network'
import type { Core } from '../core.ts'
import { noteSyncLag } from '../monitoring/process-metrics.ts'
import { noticeRestore } from '../restores/notice.ts'
import { isActive, type Lane } from './lane.ts'
import { readInFlight } from './outbox.ts'
import { readBatch } from './read-batch.ts'
import { storeBatch } from './store-batch.ts'

/** A backlog is stored in transactions of about this much. */
const AT_ONCE = { messages: 500, bytes: 1024 * 1024 }

/** A page that was asked for early. */
export interface ReadAhead {
  after: Cursor
  page: Promise<Page<NetworkMessage>>
}

/** Reads on after the lane's cursor, and stores all that follows from it or nothing. */
export async function catchUp(
  core: Core,
  lane: Lane,
  ahead?: ReadAhead,
): Promise<{ lane: Lane; more: boolean; ahead?: ReadAhead }> {
  if (!isActive(lane)) return { lane, more: false }
  const fetchAfter = (after: Cursor): ReadAhead => {
    const page = core.network.fetchMessages(lane.conversation.id, after)
    // It may never be awaited.
    page.catch(() => undefined)
    return { after, page }
  }
  const isEarly = ahead?.after === lane.cursor
  const first = await (isEarly ? ahead : fetchAfter(lane.cursor)).page
  // Only a page that is fetched now tells that there is no more.
  if (first.items.length === 0) return { lane, more: isEarly }

  let next: ReadAhead | undefined
  /** The node works on each page while the one before it is decrypted. */
  async function* pages(): AsyncGenerator<NetworkMessage[]> {
    const room = { ...AT_ONCE }
    for (let page: Page<NetworkMessage> | undefined = first; page; ) {
      const last = page.items.at(-1)
      next = page.more && last ? fetchAfter(last.cursor) : undefined
      // Decrypting never yields, so the request must leave first.
      if (next) await setImmediate()
      yield page.items
      room.messages -= page.items.length
      room.bytes -= page.items.reduce((sum, { data }) => sum + data.length, 0)
      // What has arrived is stored all the same, and the next turn meets the fault.
      page = room.messages > 0 && room.bytes > 0 ? await next?.page.catch(() => undefined) : undefined
    }
  }

  const batch = await readBatch(core, lane, await readInFlight(core, lane), pages())
  await noticeRestore(core, lane, batch.forgotten)
  const stored = await storeBatch(core, lane, batch)
  noteSyncLag(first.items)
  return { lane: stored, more: next !== undefined || isEarly, ahead: next }
}
