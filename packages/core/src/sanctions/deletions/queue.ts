import type { Transaction } from '../../database/connect.ts'
import type { Wake } from '../../sync/jobs.ts'
import type { Entry } from '../docket.ts'
import { type Facts, readVenues, type Venue } from '../facts.ts'
import type { Order } from '../order.ts'
import { findPurged, findTargets, type Target, targetOf, whyUndeletable } from './targets.ts'

export interface Doomed {
  target: Target
  sanctionId: string | null
}

/** The messages that the orders name, and those that they purge. */
export async function queueDeletions(
  tx: Transaction,
  facts: Facts,
  communityId: string,
  entries: Entry[],
): Promise<Wake> {
  const doomed = entries.flatMap(({ sanction, order }): Doomed[] => {
    const target = sanction.kind === 'DELETE' && targetOf(facts.targets, order.groupId, order.message)
    return target ? [{ target, sanctionId: sanction.id }] : []
  })

  const purges = entries.flatMap(({ sanction: { id, inboxId, groupId, communityWide }, order: { purgeSince } }) =>
    inboxId && purgeSince ? { id, inboxId, since: purgeSince, groupId: communityWide ? null : groupId } : [],
  )
  for (const alike of Map.groupBy(purges, ({ since, groupId }) => `${since.getTime()}/${groupId}`).values()) {
    const sanctionIds = new Map(alike.map(({ inboxId, id }) => [inboxId, id]))
    const targets = alike[0]
      ? await findPurged(tx, communityId, { ...alike[0], inboxIds: [...sanctionIds.keys()] })
      : []
    doomed.push(...targets.map((target) => ({ target, sanctionId: sanctionIds.get(target.senderInboxId) ?? null })))
  }

  const elsewhere = doomed.map(({ target }) => target.groupId).filter((id) => !facts.venues.has(id))
  return insertDeletions(tx, new Map([...facts.venues, ...(await readVenues(tx, communityId, elsewhere))]), doomed)
}

/** Deletes a message without a mark on its sender's record. It does nothing where it cannot. */
export async function deleteOffRecord(
  tx: Transaction,
  communityId: string,
  groupId: string,
  message: Order['message'],
): Promise<Wake> {
  const targets = await findTargets(tx, [{ groupId, message }])
  const doomed = targets.filter(({ gone }) => !gone).map((target) => ({ target, sanctionId: null }))
  return insertDeletions(tx, await readVenues(tx, communityId, [groupId]), doomed)
}

/** One that cannot be deleted is stored as failed, so that the sanction shows why. */
export async function insertDeletions(tx: Transaction, venues: Map<string, Venue>, doomed: Doomed[]): Promise<Wake> {
  const lanes = new Set<string>()
  const distinct = new Map(doomed.map((each) => [each.target.id, each]))
  const data = [...distinct.values()].flatMap(({ target, sanctionId }) => {
    const venue = venues.get(target.groupId)
    if (!venue) return []
    const problem = whyUndeletable(venue, target)?.message
    if (!problem) lanes.add(venue.laneId)
    const status = problem ? ('FAILED' as const) : ('QUEUED' as const)
    return { groupId: venue.id, targetId: target.id, sanctionId, status, problem }
  })
  if (data.length > 0) await tx.deletion.createMany({ data })
  return Array.from(lanes, (id) => ['lane', id])
}
