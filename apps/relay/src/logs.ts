import { createHash } from 'node:crypto'
import { toHex } from '@reeve/engine'
import { NEWEST_FIRST, NODE_LIMITS, OLDEST_FIRST } from '@reeve/network/wire'
import type pg from 'pg'
import { CREATED_NS, sqlCursor, withLocks } from './database.ts'

export type Log = 'messages' | 'welcomes' | 'commits'

/** Each append is announced here as `<log>:<topic in hex> <count>`. */
export const ARRIVALS_CHANNEL = 'relay_arrivals'

// Topics share a few locks, because PostgreSQL has room for only some thousands and a batch has no bound.
const LOCKS_PER_LOG = 64
// Official clients read at most 25 MiB in one answer.
const PAGE_BYTES = 16 * 1024 * 1024

export interface NewEntry {
  topic: Uint8Array
  payload: Uint8Array
  /** An entry is dropped if its topic already has one with these bytes. */
  sameAs?: Uint8Array
  isCommit?: boolean
}

export interface Entry {
  id: bigint
  createdNs: bigint
  topic: Uint8Array
  isCommit: boolean
  payload: Uint8Array
}

interface Paging {
  direction: number
  limit: number
  cursor: bigint
}

type Row = Omit<Entry, 'id' | 'createdNs'> & { id: string; createdNs: string }

const COLUMNS = `id, ${CREATED_NS} AS "createdNs", topic, is_commit AS "isCommit"`

const APPEND = `
  WITH added AS (
    INSERT INTO relay.entries (log, topic, digest, is_commit, payload)
    SELECT $1, topic, digest, is_commit, payload
    FROM unnest($2::bytea[], $3::bytea[], $4::boolean[], $5::bytea[])
      WITH ORDINALITY AS given (topic, digest, is_commit, payload, position)
    ORDER BY position
    ON CONFLICT DO NOTHING
    RETURNING log, topic
  )
  SELECT pg_notify('${ARRIVALS_CHANNEL}', format('%s:%s %s', log, encode(topic, 'hex'), count(*)))
  FROM added GROUP BY log, topic`

/**
 * Stores all entries or none. A topic's ids are drawn under its lock, so they become visible in order:
 * a reader who has seen one id can never be overtaken by a lower one.
 */
export async function append(pool: pg.Pool, log: Log, entries: readonly NewEntry[]): Promise<void> {
  const locks = entries.map(({ topic }) => `${log} ${sha256(topic).readUInt8() % LOCKS_PER_LOG}`)
  const values = [
    log,
    entries.map(({ topic }) => topic),
    entries.map(({ sameAs }) => (sameAs ? sha256(sameAs) : null)),
    entries.map(({ isCommit }) => isCommit ?? false),
    entries.map(({ payload }) => payload),
  ]
  await withLocks(pool, locks, (client) => client.query(APPEND, values))
}

export async function readPage(
  pool: pg.Pool,
  log: Log,
  topic: Uint8Array,
  asked: Partial<Paging> = {},
): Promise<{ entries: Entry[]; paging: Paging }> {
  const direction = asked.direction === OLDEST_FIRST ? OLDEST_FIRST : NEWEST_FIRST
  const limit = Math.min(asked.limit || NODE_LIMITS.pageSize, NODE_LIMITS.pageSize)
  const [beyond, order] = direction === OLDEST_FIRST ? ['>', 'id'] : ['<', 'id DESC']
  const { rows } = await pool.query<Row & { fits: boolean }>(
    `SELECT ${COLUMNS}, fits, CASE WHEN fits THEN payload END AS payload FROM (
       SELECT *, row_number() OVER page = 1 OR sum(octet_length(payload)) OVER page <= ${PAGE_BYTES} AS fits
       FROM relay.entries WHERE log = $1 AND topic = $2 AND ($3::bigint = 0 OR id ${beyond} $3)
       WINDOW page AS (ORDER BY ${order} ROWS UNBOUNDED PRECEDING) ORDER BY ${order} LIMIT $4
     ) AS page ORDER BY ${order}`,
    [log, topic, sqlCursor(asked.cursor ?? 0n), limit],
  )
  const entries = rows.filter(({ fits }) => fits).map(entryOf)
  const mayHaveMore = rows.length === limit || entries.length < rows.length
  return { entries, paging: { direction, limit, cursor: mayHaveMore ? (entries.at(-1)?.id ?? 0n) : 0n } }
}

/** The last entry of each topic that has one, by the topic in hex. */
export async function readNewest(
  pool: pg.Pool,
  log: Log,
  topics: readonly Uint8Array[],
  { withPayload }: { withPayload: boolean },
): Promise<Map<string, Entry>> {
  const { rows } = await pool.query<Row>(
    `SELECT newest.* FROM (SELECT DISTINCT unnest($2::bytea[]) AS wanted) AS topics, LATERAL (
       SELECT ${COLUMNS}, CASE WHEN $3 THEN payload ELSE '' END AS payload
       FROM relay.entries WHERE log = $1 AND topic = wanted ORDER BY id DESC LIMIT 1
     ) AS newest`,
    [log, topics, withPayload],
  )
  return new Map(rows.map((row) => [toHex(row.topic), entryOf(row)]))
}

function entryOf({ id, createdNs, topic, isCommit, payload }: Row): Entry {
  return { id: BigInt(id), createdNs: BigInt(createdNs), topic, isCommit, payload }
}

function sha256(bytes: Uint8Array): Buffer {
  return createHash('sha256').update(bytes).digest()
}
