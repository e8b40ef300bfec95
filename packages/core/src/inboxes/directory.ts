import {
  decodeHistory,
  emptyHistory,
  encodeHistory,
  extendHistory,
  type IdentityLogEntry,
  type InboxHistory,
  type InboxId,
  isInboxId,
  type Surroundings,
} from '@reeve/engine'
import { LRUCache } from 'lru-cache'
import type { Core } from '../core.ts'
import { watchErasures } from '../erasure/forget-identities.ts'
import { places } from '../vault/places.ts'

/** Verified identity logs: from memory, then the database, then the network. */
export interface Directory {
  histories: Surroundings['histories']
  /** The same, asking the network for anything newer. */
  latest(inboxIds: Iterable<InboxId>): Promise<ReadonlyMap<InboxId, InboxHistory>>
}

export function createDirectory({
  db,
  vault,
  network,
  notifications,
  log,
}: Pick<Core, 'db' | 'vault' | 'network' | 'notifications' | 'log'>): Directory {
  const cache = new LRUCache<InboxId, InboxHistory>({ max: 20_000 })
  const heedErasures = watchErasures(notifications, () => cache.clear())

  async function stored(inboxIds: InboxId[]): Promise<Map<InboxId, InboxHistory>> {
    await heedErasures()
    const known = new Map(inboxIds.map((id) => [id, cache.get(id) ?? emptyHistory(id)]))
    const missing = inboxIds.filter((id) => !cache.has(id) && isInboxId(id))
    for (const row of missing.length > 0 ? await db.inbox.findMany({ where: { id: { in: missing } } }) : []) {
      const history = decodeHistory(vault.open(row.history, places.inbox(row.id)))
      known.set(history.inboxId, history)
      cache.set(history.inboxId, history)
    }
    return known
  }

  /** A log counts up to its first update that does not verify. */
  async function verified(start: InboxHistory, entries: IdentityLogEntry[]): Promise<InboxHistory> {
    let history = start
    for (const entry of entries) {
      const next = await extendHistory(history, entry, network.verifySmartWallet)
      if ('refusal' in next) {
        log.warn({ inboxId: history.inboxId, reason: next.refusal.message }, 'an identity update does not verify')
        break
      }
      history = next.history
    }
    return history
  }

  async function store(histories: InboxHistory[]): Promise<void> {
    if (histories.length === 0) return
    const ids = histories.map((history) => history.inboxId)
    const sequenceIds = histories.map((history) => String(history.sequenceId))
    const addresses = histories.map((history) => history.addresses.join(','))
    const sealed = histories.map((history) => vault.seal(encodeHistory(history), places.inbox(history.inboxId)))
    await db.$executeRaw`
      INSERT INTO "Inbox" (id, "sequenceId", addresses, history)
      SELECT id, sequence_id, string_to_array(addresses, ','), history
      FROM unnest(${ids}::text[], ${sequenceIds}::bigint[], ${addresses}::text[], ${sealed}::bytea[])
        AS fresh (id, sequence_id, addresses, history)
      ORDER BY id
      ON CONFLICT (id) DO UPDATE
      SET "sequenceId" = excluded."sequenceId", addresses = excluded.addresses, history = excluded.history
      WHERE "Inbox"."sequenceId" < excluded."sequenceId"`
    for (const history of histories) cache.set(history.inboxId, history)
  }

  const histories: Directory['histories'] = async (wanted) => {
    const known = await stored([...wanted.keys()])
    // A commit can name anything as an inbox. What cannot be one has no log, and is not asked for.
    const behind = [...known.values()].filter(({ inboxId, sequenceId }) => {
      const target = wanted.get(inboxId) ?? 0n
      return isInboxId(inboxId) && (target === 'latest' || sequenceId < target)
    })
    if (behind.length === 0) return known

    const updates = await network.fetchIdentityUpdates(new Map(behind.map((each) => [each.inboxId, each.sequenceId])))
    const extended: InboxHistory[] = []
    for (const before of behind) {
      const after = await verified(before, updates.get(before.inboxId) ?? [])
      known.set(before.inboxId, after)
      if (after !== before) extended.push(after)
    }
    await store(extended)
    return known
  }

  return { histories, latest: (inboxIds) => histories(new Map(Array.from(inboxIds, (id) => [id, 'latest']))) }
}
