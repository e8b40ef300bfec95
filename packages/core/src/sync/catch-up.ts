import type { Core } from '../core.ts'
import { noticeRestore } from '../restores/notice.ts'
import { isActive, type Lane } from './lane.ts'
import { readInFlight } from './outbox.ts'
import { readBatch } from './read-batch.ts'
import { storeBatch } from './store-batch.ts'

/** Reads one page after the lane's cursor, and stores all that follows from it or nothing. */
export async function catchUp(core: Core, lane: Lane): Promise<{ lane: Lane; more: boolean }> {
  if (!isActive(lane)) return { lane, more: false }
  const { items, more } = await core.network.fetchMessages(lane.conversation.id, lane.cursor)
  if (items.length === 0) return { lane, more: false }

  const batch = await readBatch(core, lane, await readInFlight(core, lane), items)
  await noticeRestore(core, lane, batch.forgotten)
  return { lane: await storeBatch(core, lane, batch), more }
}
