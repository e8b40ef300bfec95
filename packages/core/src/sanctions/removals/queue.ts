import { asInboxId } from '@reeve/engine'
import type { Core } from '../../core.ts'
import type { Transaction } from '../../database/connect.ts'
import { newId } from '../../database/ids.ts'
import { countOf } from '../../fleet/targets.ts'
import { startingStatus } from '../../operations/approval.ts'
import { insertOperations } from '../../operations/enqueue.ts'
import { alreadyResolved, type NamedMember } from '../../operations/named-members.ts'
import type { Wake } from '../../sync/jobs.ts'
import type { Entry } from '../docket.ts'
import type { Facts, Venue } from '../facts.ts'
import type { Imposition } from '../order.ts'
import { type Claim, insertRemovals, type Party } from './claims.ts'

/** So many groups start at once, without waiting for the ban's own job. It releases the rest. */
const HEAD_START = 10

interface Departure extends Claim {
  venue: Venue
  /** Super admins leave by an operation of their own, so that its approval or its failure holds up nobody else. */
  stage: 'remove' | 'demote'
}

/** One commit for each group, however many members go. A community-wide ban gets an operation over them all. */
export async function queueRemovals(
  core: Core,
  tx: Transaction,
  facts: Facts,
  { communityId, author, mayDemote = false }: Imposition,
  entries: Entry[],
  report: { id: string; named: NamedMember[] } | undefined,
): Promise<Wake> {
  const sanctions = entries.map(({ sanction }) => sanction).filter(({ kind }) => kind === 'BAN' || kind === 'REMOVE')
  const departures = sanctions.flatMap(({ id: sanctionId, inboxId, groupId, communityWide }) =>
    (facts.seats.get(inboxId ?? '') ?? [])
      .filter(({ venue }) => communityWide || venue.id === groupId)
      .map(({ venue, role }): Departure => {
        const stage = role === 'SUPER_ADMIN' ? 'demote' : 'remove'
        return { sanctionId, inboxId: asInboxId(inboxId ?? ''), venue, stage }
      }),
  )

  const bans = sanctions.filter(({ kind, communityWide }) => kind === 'BAN' && communityWide)
  const banned = bans.flatMap(({ inboxId }) => (inboxId ? alreadyResolved(asInboxId(inboxId)) : []))
  const parent = report ?? (bans.length > 0 ? { id: newId(), named: banned } : undefined)
  const guarded = departures.some(({ stage, venue }) => stage === 'demote' && venue.botRole === 'SUPER_ADMIN')
  const status = await startingStatus(tx, communityId, mayDemote && guarded)
  if (parent) {
    const whom = bans.length === 1 ? bans[0]?.member : countOf(bans, 'member')
    const summary = `Ban ${whom}.${mayDemote && guarded ? ' This takes a super admin role away.' : ''}`
    await insertOperations(core, tx, [
      { ...parent, communityId, author, kind: 'BAN_MEMBERS', plan: null, summary, status, dueAt: new Date() },
    ])
  }

  const wake: Wake = parent ? [['fleet', parent.id]] : []
  const parties = [...Map.groupBy(departures, ({ stage, venue }) => `${stage}/${venue.id}`)].flatMap(
    ([key, claims], index): Party[] => {
      if (!claims[0]) return []
      const { stage, venue } = claims[0]
      const held = parent !== undefined && (stage === 'demote' || (index >= HEAD_START && status === 'PENDING'))
      if (!held) wake.push(['lane', venue.laneId])
      const asChild = parent && { parentId: parent.id, key, stage, held, counts: true }
      return [{ communityId, author, groupId: venue.id, claims, mayDemote, ...asChild }]
    },
  )
  await insertRemovals(core, tx, parties)
  return wake
}
