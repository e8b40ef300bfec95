import { Code, ConnectError } from '@connectrpc/connect'
import {
  decodeHistory,
  emptyHistory,
  encodeHistory,
  extendHistory,
  type InboxHistory,
  identifiersOf,
  inboxIdOfUpdate,
} from '@reeve/engine'
import { NODE_LIMITS } from '@reeve/network/wire'
import type pg from 'pg'
import { badRequest } from './bad-request.ts'
import { withLocks } from './database.ts'

const READ_INBOX = `SELECT
  (SELECT history FROM relay.inboxes WHERE inbox_id = $1) AS history,
  (SELECT count(*)::int FROM relay.identity_updates WHERE inbox_id = $1) AS updates,
  nextval('relay.identity_sequence') AS next`

export async function refuseSmartWallet(): Promise<never> {
  throw new ConnectError(
    'This relay has no blockchain to check a smart wallet against. Use an ordinary wallet or a passkey.',
    Code.FailedPrecondition,
  )
}

/** Verifies an update against its inbox's history and stores it, one at a time per inbox. */
export async function extendInbox(pool: pg.Pool, bytes: Uint8Array): Promise<void> {
  const inboxId = inboxIdOfUpdate(bytes)
  if (!inboxId || !isStorable(inboxId)) throw badRequest('The identity update cannot be read, or names no inbox.')

  await withLocks(pool, [`inbox ${inboxId}`], async (client) => {
    const { rows } = await client.query<{ history: Uint8Array | null; updates: number; next: string }>(READ_INBOX, [
      inboxId,
    ])
    const [inbox] = rows
    if (!inbox) throw new Error('A query without FROM gave no row.')
    if (inbox.updates >= NODE_LIMITS.identityUpdates) {
      const full = `The inbox log is full: an inbox takes ${NODE_LIMITS.identityUpdates} identity updates.`
      throw new ConnectError(full, Code.FailedPrecondition)
    }
    const before = inbox.history ? decodeHistory(inbox.history) : emptyHistory(inboxId)
    const outcome = await extendHistory(before, { sequenceId: BigInt(inbox.next), bytes }, refuseSmartWallet)
    if ('refusal' in outcome) throw badRequest(outcome.refusal.message)
    await save(client, outcome.history, bytes)
  })
}

/** PostgreSQL's text cannot hold a zero byte. */
export function isStorable(text: string): boolean {
  return !text.includes('\0')
}

async function save(client: pg.PoolClient, history: InboxHistory, update: Uint8Array): Promise<void> {
  await client.query(
    `WITH logged AS (
       INSERT INTO relay.identity_updates (inbox_id, sequence_id, data) VALUES ($1, $2, $3)
     ), verified AS (
       INSERT INTO relay.inboxes (inbox_id, history) VALUES ($1, $4)
       ON CONFLICT (inbox_id) DO UPDATE SET history = excluded.history
     ), unlinked AS (
       DELETE FROM relay.identifiers WHERE inbox_id = $1 AND identifier <> ALL($5::text[])
     )
     INSERT INTO relay.identifiers (inbox_id, identifier, sequence_id) SELECT $1, unnest($5::text[]), $2
     ON CONFLICT DO NOTHING`,
    [
      history.inboxId,
      history.sequenceId,
      update,
      encodeHistory(history),
      identifiersOf(history).map(({ identifier }) => identifier),
    ],
  )
}
