import type { ConversationId } from '@reeve/engine'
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
    const page = fetchPages(core, lane.conversation.id, after)
    // It may never be awaited.
    page.catch(() => undefined)
    return { after, page }
  }
  const isEarly = ahead?.after === lane.cursor
  const { items, more } = await (isEarly ? ahead : fetchAfter(lane.cursor)).page
  const last = items.at(-1)
  // Only a page that is fetched now tells that there is no more.
  if (!last) return { lane, more: isEarly }
  const next = more ? fetchAfter(last.cursor) : undefined

  const batch = await readBatch(core, lane, await readInFlight(core, lane), items)
  await noticeRestore(core, lane, batch.forgotten)
  const stored = await storeBatch(core, lane, batch)
  noteSyncLag(items)
  return { lane: stored, more: more || isEarly, ahead: next }
}

async function fetchPages({ network }: Core, id: ConversationId, after: Cursor): Promise<Page<NetworkMessage>> {
  let { items, more } = await network.fetchMessages(id, after)
  const bytes = (): number => items.reduce((sum, { data }) => sum + data.length, 0)
  while (more && items.length < AT_ONCE.messages && bytes() < AT_ONCE.bytes) {
    // What has arrived is stored all the same, and the next fetch meets the fault.
    const next = await network.fetchMessages(id, items.at(-1)?.cursor ?? after).catch(() => undefined)
    if (!next) break
    items = [...items, ...next.items]
    more = next.more
  }
  return { items, more }
}
