import { authorColumns } from '../access/actor.ts'
import { textColumn } from '../database/columns.ts'
import { newId } from '../database/ids.ts'
import { HOUR_MS } from '../durations.ts'
import type { Sanction, SanctionKind } from '../gen/prisma/client.ts'
import { targetOf } from './deletions/targets.ts'
import { type Facts, inboxOf, WARNING_PAUSE_MS } from './facts.ts'
import { LASTING } from './in-force.ts'
import { stepAt } from './ladder.ts'
import { type Imposition, isAutomatic, type Order, type Outcome } from './order.ts'
import { whyRefused } from './refusals.ts'

export interface Entry {
  sanction: Sanction
  order: Order
  /** For a strike: how many now count. */
  strikes?: number
}

/** What some orders come to. Nothing of it is stored yet. */
export interface Docket {
  outcomes: Outcome[]
  entries: Entry[]
  /** Those that were in force already. They are carried out again, which mends what failed before. */
  upheld: Entry[]
  replaced: Sanction[]
}

/** Judges each order by what is in force, the orders before it included. */
export function drawUp(facts: Facts, by: Imposition & { batchId: string }, orders: Order[]): Docket {
  const docket: Docket = { outcomes: [], entries: [], upheld: [], replaced: [] }
  const standing = Map.groupBy(facts.standing, subjectOf)
  const automatic = isAutomatic(by.author)

  function judge(order: Order, strikeId?: string): Outcome {
    const communityWide = reachesEverywhere(facts, by, order)
    const authority = strikeId ? { ...by, mayDemote: false } : by
    const failure = whyRefused(facts, authority, order, communityWide)
    if (failure) return { failure, changed: false, communityWide }

    const sanction = draft(facts, authority, order, communityWide, strikeId)
    const record = [...new Set([sanction.member, subjectOf(sanction)])]
      .flatMap((subject) => standing.get(subject ?? '') ?? [])
      .filter(({ end }) => end === null)
    const holding = record.find((earlier) => holds(earlier, sanction, automatic || strikeId !== undefined))
    if (holding) {
      if (!automatic) docket.upheld.push({ sanction: { ...holding, inboxId: sanction.inboxId }, order })
      return { sanctionId: holding.id, changed: false, communityWide: holding.communityWide }
    }
    if (isPointless(facts, order)) return { changed: false, communityWide }

    for (const earlier of record.filter((each) => givesWayTo(each, sanction))) {
      docket.replaced.push(Object.assign(earlier, { end: 'REPLACED', endedAt: new Date(), replacedById: sanction.id }))
    }
    standing.set(subjectOf(sanction), [...(standing.get(subjectOf(sanction)) ?? []), sanction])
    const entry: Entry = { sanction, order }
    docket.entries.push(entry)
    if (sanction.kind === 'STRIKE') climb(entry, record)
    return { sanctionId: sanction.id, changed: true, communityWide }
  }

  function climb(entry: Entry, record: Sanction[]): void {
    const { sanction, order } = entry
    entry.strikes = record.filter((each) => each.kind === 'STRIKE' && hasSameReach(each, sanction)).length + 1
    const step = stepAt(facts.ladder, entry.strikes)
    if (!step) return
    const consequence: Order = {
      ...order,
      kind: step.action,
      onlyHere: !sanction.communityWide,
      reason: `Strike ${entry.strikes}: ${order.reason}`,
      expiresAt: step.seconds ? new Date(Date.now() + step.seconds * 1000) : undefined,
      purgeSince: undefined,
    }
    judge(consequence, sanction.id)
  }

  docket.outcomes = orders.map((order) => judge(order))
  return docket
}

function subjectOf({ inboxId, member, groupId }: Sanction): string {
  return inboxId ?? member ?? groupId ?? ''
}

function reachesEverywhere({ venues, seats }: Facts, { mayDemote }: Imposition, order: Order): boolean {
  const { kind, groupId, onlyHere } = order
  if (!groupId) return true
  if (onlyHere || !venues.get(groupId)?.confirmed || !['STRIKE', 'MUTE', 'BAN'].includes(kind)) return false
  // Whoever may not dismiss an admin of another group can still be rid of them in this one.
  const offices = seats.get(inboxOf(order) ?? '')?.filter(({ venue, role }) => venue.confirmed && role !== 'MEMBER')
  return kind !== 'BAN' || mayDemote === true || !offices?.length
}

function draft(
  facts: Facts,
  by: Imposition & { batchId: string },
  order: Order,
  communityWide: boolean,
  strikeId: string | undefined,
): Sanction {
  const { kind, groupId = null } = order
  const now = new Date()
  const inboxId = kind === 'LOCKDOWN' ? null : (inboxOf(order) ?? null)
  const lengths: Partial<Record<SanctionKind, number>> = {
    STRIKE: facts.ladder.strikeSeconds * 1000,
    MUTE: HOUR_MS,
    LOCKDOWN: HOUR_MS,
  }
  const length = lengths[kind]
  const expiresAt = order.expiresAt ?? (length ? new Date(now.getTime() + length) : null)
  return {
    ...{ id: newId(), communityId: by.communityId, kind, inboxId, groupId, communityWide, createdAt: now },
    member: order.address ?? inboxId,
    reason: textColumn(order.reason),
    // A rule may be reading a backlog. What followed the offence is covered too.
    startsAt: (isAutomatic(by.author) && targetOf(facts.targets, groupId, order.message)?.sentAt) || now,
    expiresAt: LASTING.includes(kind) ? expiresAt : null,
    mayDemote: by.mayDemote ?? false,
    ...{ batchId: by.batchId, ruleId: by.ruleId ?? null, caseId: by.caseId ?? null, strikeId: strikeId ?? null },
    ...authorColumns(by.author),
    operatorId: by.author.operatorId ?? null,
    ...{ end: null, endedAt: null, undoneBy: null, replacedById: null },
  }
}

function hasSameReach(a: Sanction, b: Sanction): boolean {
  return a.communityWide === b.communityWide && (a.communityWide || a.groupId === b.groupId)
}

function endOf({ expiresAt }: Sanction): number {
  return expiresAt?.getTime() ?? Number.POSITIVE_INFINITY
}

/** A person's order holds only if it says the same. An automatic one, if what is in force goes as far. */
function holds(earlier: Sanction, next: Sanction, automatic: boolean): boolean {
  const { kind } = next
  if (kind === 'DELETE' || kind === 'REMOVE') return false
  if (!automatic) {
    const same = earlier.reason === next.reason && endOf(earlier) === endOf(next) && earlier.member === next.member
    const asStrong = earlier.mayDemote || !next.mayDemote
    return (
      kind !== 'STRIKE' && kind !== 'WARN' && earlier.kind === kind && hasSameReach(earlier, next) && same && asStrong
    )
  }
  if (!earlier.communityWide && !hasSameReach(earlier, next)) return false
  if (earlier.kind === 'BAN' && kind !== 'BAN') return true
  // A burst of spam is no reason for a burst of notices.
  return earlier.kind === kind && kind !== 'STRIKE' && endOf(earlier) + WARNING_PAUSE_MS >= endOf(next)
}

/** A ban ends the ladder's mute on the way there, so that lifting the ban lets the member talk again. */
function givesWayTo(earlier: Sanction, next: Sanction): boolean {
  if (!hasSameReach(earlier, next)) return false
  if (earlier.kind === 'MUTE' && next.kind === 'BAN') return earlier.strikeId !== null && next.strikeId !== null
  if (earlier.kind !== next.kind) return false
  // A ban of an address follows the address, so one of its present inbox does not stand in for it.
  if (next.kind === 'BAN') return earlier.member === next.member || earlier.member === earlier.inboxId
  return next.kind === 'MUTE' || next.kind === 'LOCKDOWN'
}

function isPointless({ targets, seats }: Facts, order: Order): boolean {
  const { kind, groupId, message } = order
  if (kind === 'REMOVE') return !seats.get(inboxOf(order) ?? '')?.some(({ venue }) => !groupId || venue.id === groupId)
  const target = kind === 'DELETE' && !order.purgeSince ? targetOf(targets, groupId, message) : undefined
  if (!target) return false
  const { gone } = target
  target.gone = true
  return gone
}
