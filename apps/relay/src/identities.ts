import type { ServiceImpl } from '@connectrpc/connect'
import type { IdentityApi } from '@reeve/network/wire'
import type pg from 'pg'
import { badRequest } from './bad-request.ts'
import { CREATED_NS, sqlCursor } from './database.ts'
import { extendInbox, isStorable, refuseSmartWallet } from './inboxes.ts'

export function identityCalls(pool: pg.Pool): ServiceImpl<typeof IdentityApi> {
  return {
    async publishIdentityUpdate({ update }) {
      await extendInbox(pool, update)
      return {}
    },

    async getIdentityUpdates({ queries }) {
      const inboxIds = queries.map(({ inboxId }) => inboxId)
      if (!inboxIds.every(isStorable)) throw badRequest('An inbox id holds a zero byte.')
      const { rows } = await pool.query<{ position: number; id: string; ns: string; data: Uint8Array }>(
        `SELECT position::int - 1 AS position, sequence_id AS id, ${CREATED_NS} AS ns, data
         FROM unnest($1::text[], $2::bigint[]) WITH ORDINALITY AS asked (inbox_id, after, position)
         JOIN relay.identity_updates USING (inbox_id) WHERE sequence_id > after ORDER BY sequence_id`,
        [inboxIds, queries.map(({ after }) => sqlCursor(after))],
      )
      const found = Map.groupBy(rows, ({ position }) => position)
      const entriesAt = (position: number) =>
        found
          .get(position)
          ?.map(({ id, ns, data }) => ({ sequenceId: BigInt(id), createdNs: BigInt(ns), update: data }))
      return { logs: inboxIds.map((inboxId, position) => ({ inboxId, entries: entriesAt(position) })) }
    },

    async getInboxIds({ queries }) {
      const identifiers = queries.map(({ identifier }) => identifier)
      if (!identifiers.every(isStorable)) throw badRequest('An identifier holds a zero byte.')
      // A wallet can be linked to several inboxes. The latest link counts.
      const { rows } = await pool.query<{ identifier: string; inboxId: string }>(
        `SELECT DISTINCT ON (identifier) identifier, inbox_id AS "inboxId" FROM relay.identifiers
         WHERE identifier = ANY($1::text[]) ORDER BY identifier, sequence_id DESC`,
        [identifiers],
      )
      const found = new Map(rows.map(({ identifier, inboxId }) => [identifier, inboxId]))
      return { matches: queries.map(({ identifier, kind }) => ({ identifier, kind, inboxId: found.get(identifier) })) }
    },

    verifySmartContractWalletSignatures: refuseSmartWallet,
  }
}
