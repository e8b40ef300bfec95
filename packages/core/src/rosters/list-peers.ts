import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { idsOf } from '../database/paging-each.ts'
import { withDeltas } from './exchange/lag.ts'
import type { Roster } from './rosters.ts'

export interface RosterPeer {
  inboxId: string
  isAdmin: boolean
  /** How many of our updates it has not confirmed. */
  behind: number
  isAhead: boolean
  heardAt: Date | null
  retryAt: Date | null
}

/**
 * For each roster, those that are sent it now. Where several of the community's bots write to one, the latest word
 * counts.
 */
export async function rosterPeersOf({ db }: Core, actor: Actor, rosters: Roster[]): Promise<Map<Roster, RosterPeer[]>> {
  for (const { communityId } of rosters) authorise(actor, 'community.read', communityId)
  const rows = await db.rosterPeer.findMany({
    where: { rosterId: idsOf(rosters), allowedThrough: null },
    orderBy: [{ inboxId: 'asc' }, { heardAt: { sort: 'asc', nulls: 'first' } }],
  })
  const latest = new Map(rows.map((row) => [`${row.rosterId} ${row.inboxId}`, row]))
  const byRoster = Map.groupBy(await withDeltas(db, rosters, [...latest.values()]), ({ rosterId }) => rosterId)
  const peersOf = ({ id, admins }: Roster): RosterPeer[] =>
    (byRoster.get(id) ?? []).map(({ inboxId, heardAt, retryAt, delta: { behind, isAhead } }) => {
      return { inboxId, heardAt, retryAt, behind, isAhead, isAdmin: admins.includes(inboxId) }
    })
  return new Map(rosters.map((roster) => [roster, peersOf(roster)]))
}
