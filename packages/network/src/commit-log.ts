import { type ConversationId, fromHex, toHex } from '@reeve/engine'
import { batches } from './batches.ts'
import type { Caller } from './caller.ts'
import { type Cursor, cursorAt, isAfter, sequenceOf } from './cursor.ts'
import { NODE_LIMITS, OLDEST_FIRST } from './limits.ts'
import type { LogRecord, NewLogRecord, Page } from './network.ts'
import { ifImplemented, untrusted } from './network-error.ts'

export async function publishCommitLog(caller: Caller, outgoing: readonly NewLogRecord[]): Promise<boolean> {
  const published = await ifImplemented(async () => {
    for (const batch of batches(outgoing, NODE_LIMITS.commitLogWrites)) {
      const records = batch.map(({ id, entry, signature }) => ({ groupId: fromHex(id), entry, signature }))
      await caller.publish(1, ({ mls }, options) => mls.batchPublishCommitLog({ records }, options))
    }
    return true
  })
  return published ?? false
}

export function fetchCommitLogs(
  caller: Caller,
  after: ReadonlyMap<ConversationId, Cursor>,
): Promise<Map<ConversationId, Page<LogRecord>> | undefined> {
  return ifImplemented(async () => {
    const logs = new Map<ConversationId, Page<LogRecord>>()
    for (const batch of batches(after, NODE_LIMITS.commitLogQueries)) {
      const queries = batch.map(([id, cursor]) => ({
        topic: fromHex(id),
        paging: { direction: OLDEST_FIRST, cursor: sequenceOf(cursor), limit: NODE_LIMITS.pageSize },
      }))
      const { pages } = await caller.query(({ mls }, options) => mls.batchQueryCommitLog({ queries }, options))
      for (const [id, cursor] of batch) {
        const records = pages.find(({ groupId }) => toHex(groupId) === id)?.records ?? []
        const items = records.map(({ id, entry, signature }) => ({ cursor: cursorAt(id), entry, signature }))
        if (items.some((item, index) => !isAfter(item.cursor, items[index - 1]?.cursor ?? cursor))) {
          throw untrusted('a commit log that goes backwards')
        }
        logs.set(id, { items, more: items.length >= NODE_LIMITS.pageSize })
      }
    }
    return logs
  })
}
