import { fromBinary, toBinary } from '@bufbuild/protobuf'
import type { ServiceImpl } from '@connectrpc/connect'
import {
  type MlsApi,
  NEWEST_FIRST,
  type NewCommitRecord,
  NewCommitRecordSchema,
  NODE_LIMITS,
  OLDEST_FIRST,
  type PageQuery,
} from '@reeve/network/wire'
import type pg from 'pg'
import { badRequest, checkBatch, checkTopic } from './bad-request.ts'
import { append, type NewEntry, readPage } from './logs.ts'

/** Members compare these records to find forks. They check the signatures themselves, so a node only stores them. */
export function commitLogCalls(pool: pg.Pool): Partial<ServiceImpl<typeof MlsApi>> {
  return {
    async batchPublishCommitLog({ records }) {
      checkBatch(records, 'commit log records', NODE_LIMITS.commitLogWrites)
      await append(pool, 'commits', records.map(entryOf))
      return {}
    },

    async batchQueryCommitLog({ queries }) {
      checkBatch(queries, 'commit log queries', NODE_LIMITS.commitLogQueries)
      return { pages: await Promise.all(queries.map((query) => answer(pool, query))) }
    },
  }
}

function entryOf(record: NewCommitRecord, index: number): NewEntry {
  if (record.entry.length === 0) throw badRequest(`Commit log record ${index + 1} is empty.`)
  if (record.signature.length === 0) throw badRequest(`Commit log record ${index + 1} has no signature.`)
  return { topic: checkTopic(record.groupId, 'group id'), payload: toBinary(NewCommitRecordSchema, record) }
}

async function answer(pool: pg.Pool, query: PageQuery) {
  if (query.paging?.direction === NEWEST_FIRST) throw badRequest('The commit log can only be read oldest first.')
  const groupId = checkTopic(query.topic, 'group id')
  const { entries, paging } = await readPage(pool, 'commits', groupId, { ...query.paging, direction: OLDEST_FIRST })
  const records = entries.map(({ id, payload }) => {
    const { entry, signature } = fromBinary(NewCommitRecordSchema, payload)
    return { id, entry, signature }
  })
  return { groupId, records, paging }
}
