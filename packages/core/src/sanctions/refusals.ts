import { asInboxId } from '@reeve/engine'
import type { Failure } from '../errors.ts'
import { whyUnavailable } from '../groups/unavailable.ts'
import { rehearse } from '../operations/rehearse.ts'
import { targetOf, whyUndeletable } from './deletions/targets.ts'
import { type Facts, inboxOf, type Seat } from './facts.ts'
import { lockDown } from './lockdown/planners.ts'
import { type Imposition, isAutomatic, type Order } from './order.ts'
import { removeSanctioned } from './removals/planner.ts'

/** Why an order cannot be carried out, as far as that is known now. */
export function whyRefused(facts: Facts, by: Imposition, order: Order, communityWide: boolean): Failure | undefined {
  const { kind, groupId } = order
  if (groupId && !facts.venues.has(groupId)) return { code: 'NOT_FOUND', message: 'There is no group with that id.' }
  if (order.expiresAt && order.expiresAt <= new Date()) return { code: 'BAD_INPUT', message: 'Its end has passed.' }
  if (kind === 'LOCKDOWN') return whyNoLockdown(facts, groupId)

  const inboxId = inboxOf(order)
  if (!inboxId) return kind === 'BAN' && order.address ? undefined : { code: 'BAD_INPUT', message: 'Name a member.' }
  const seats = (facts.seats.get(inboxId) ?? []).filter(({ venue }) => communityWide || venue.id === groupId)
  const sparesExempt = isAutomatic(by.author) || kind === 'STRIKE' || kind === 'MUTE'
  if (sparesExempt && facts.isExempt(inboxId, groupId)) {
    return { code: 'EXEMPT', message: "Admins, super admins and the community's bots are exempt." }
  }
  if (kind !== 'DELETE' && facts.isExempt(inboxId)) {
    return { code: 'EXEMPT', message: `${inboxId} is one of the community's own bots.` }
  }

  if (kind === 'DELETE') return whyNoDeletion(facts, order)
  const venue = communityWide ? undefined : facts.venues.get(groupId ?? '')
  if (kind === 'MUTE') return venue && whyUndeletable(venue)
  if (kind === 'REMOVE') return whyNoRemoval(facts, by, inboxId, groupId)
  if (kind !== 'BAN') return undefined
  // Anyone can make a group and be its super admin, so only the community's own stand in the way of a ban.
  return whyProtected(
    by,
    inboxId,
    seats.filter(({ venue }) => venue.confirmed || !communityWide),
  )
}

function whyProtected({ mayDemote }: Imposition, inboxId: string, seats: Seat[]): Failure | undefined {
  const last = seats.find(({ lastSuperAdmin }) => lastSuperAdmin)
  if (last) {
    const message = `${inboxId} is the only super admin of "${last.venue.name}". Hand the role over first.`
    return { code: 'LAST_SUPER_ADMIN', message }
  }
  const office = seats.find(({ role }) => role !== 'MEMBER')
  if (!office || mayDemote) return undefined
  const message = `${inboxId} is an admin of "${office.venue.name}". Banning one takes the right to change roles.`
  return { code: 'FORBIDDEN', message }
}

function whyNoDeletion({ venues, targets }: Facts, { groupId, message, purgeSince }: Order): Failure | undefined {
  const venue = venues.get(groupId ?? '')
  if (!message) {
    return purgeSince ? venue && whyUndeletable(venue) : { code: 'BAD_INPUT', message: 'Name a message to delete.' }
  }
  const target = targetOf(targets, groupId, message)
  if (!venue || !target) return { code: 'NOT_FOUND', message: 'This group has no such message from that sender.' }
  return whyUndeletable(venue, target)
}

function whyNoRemoval(facts: Facts, by: Imposition, inboxId: string, groupId: Order['groupId']): Failure | undefined {
  const [venue, situation] = [facts.venues.get(groupId ?? ''), facts.situations.get(groupId ?? '')]
  if (!venue || !situation) return undefined
  const plan = { members: [asInboxId(inboxId)], mayDemote: by.mayDemote ?? false }
  const { failure, failed } = rehearse(situation, (now) => removeSanctioned.nextStep(now, plan))
  return whyUnavailable(venue) ?? failure ?? failed.get(asInboxId(inboxId))
}

function whyNoLockdown({ venues, situations }: Facts, groupId: Order['groupId']): Failure | undefined {
  const [venue, situation] = [venues.get(groupId ?? ''), situations.get(groupId ?? '')]
  if (!venue || !situation) return { code: 'BAD_INPUT', message: 'Name a group to lock down.' }
  return whyUnavailable(venue) ?? rehearse(situation, (now) => lockDown.nextStep(now, null)).failure
}
