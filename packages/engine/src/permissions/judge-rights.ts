import { isDeepStrictEqual } from 'node:util'
import type { InboxId } from '../ids.ts'
import { quote, type Refusal, refuse } from '../refusal.ts'
import { KNOWN_FIELDS } from './fields.ts'
import { roleOf } from './group-state.ts'
import type { ChangeFacts } from './judge-shape.ts'
import { fieldPolicy, optionOf, type Policy, permits } from './policy.ts'

/** XIP-47 as libxmtp 1.10.0 enforces it: may this actor make each part of this change? */
export function judgeRights(facts: ChangeFacts): Refusal | undefined {
  return (
    judgeAdditions(facts) ??
    judgeRemovals(facts) ??
    judgeAttributes(facts) ??
    judgeAdmins(facts) ??
    judgeSuperAdmins(facts) ??
    judgePolicyChange(facts)
  )
}

function judgeAdditions(facts: ChangeFacts): Refusal | undefined {
  const { actor, before, after } = facts
  const [first, ...others] = missingFrom(before.members, after.members)
  if (first === undefined) return undefined
  const completesDm = others.length === 0 && first !== actor && before.dmPair?.includes(first)
  return completesDm ? undefined : demand(facts, before.policies.addMember, 'add members')
}

function judgeRemovals(facts: ChangeFacts): Refusal | undefined {
  const { before, after } = facts
  const removed = missingFrom(after.members, before.members)
  if (removed.length === 0) return undefined
  const denied = demand(facts, before.policies.removeMember, 'remove members')
  if (denied || !removed.some((inboxId) => before.superAdmins.has(inboxId))) return denied
  return refuse('POLICY_DENIED', 'A super admin cannot be removed. Take the role away first, in a change of its own.')
}

function judgeAttributes(facts: ChangeFacts): Refusal | undefined {
  const { before, after } = facts
  for (const field of new Set([...before.attributes.keys(), ...after.attributes.keys()])) {
    if (before.attributes.get(field) === after.attributes.get(field)) continue
    const label = KNOWN_FIELDS.get(field)?.label ?? `field ${quote(field)}`
    const denied = demand(facts, fieldPolicy(before.policies, field), `change the ${label}`)
    if (denied) return denied
  }
  return undefined
}

function judgeAdmins(facts: ChangeFacts): Refusal | undefined {
  const { admins, policies } = facts.before
  const denied = facts.after.admins.isSubsetOf(admins) ? undefined : demand(facts, policies.addAdmin, 'appoint admins')
  if (denied || admins.isSubsetOf(facts.after.admins)) return denied
  return demand(facts, policies.removeAdmin, 'dismiss admins')
}

function judgeSuperAdmins(facts: ChangeFacts): Refusal | undefined {
  const { before, after } = facts
  if (before.superAdmins.symmetricDifference(after.superAdmins).size === 0) return undefined
  const denied = demand(facts, 'super-admin', 'change the super admins')
  if (denied || after.superAdmins.size > 0) return denied
  return refuse('LAST_SUPER_ADMIN', 'A group needs at least one super admin.')
}

/** The stored `updatePermissions` policy plays no part, because real clients never evaluate it. */
function judgePolicyChange(facts: ChangeFacts): Refusal | undefined {
  if (isDeepStrictEqual(facts.before.policies, facts.after.policies)) return undefined
  return demand(facts, 'super-admin', 'change the policies')
}

const WHO_MAY = { allow: 'Anyone', deny: 'Nobody', admin: 'Only an admin', 'super-admin': 'Only a super admin' }

function demand({ actor, before }: ChangeFacts, policy: Policy, action: string): Refusal | undefined {
  if (permits(policy, roleOf(before, actor))) return undefined
  return refuse('POLICY_DENIED', `${WHO_MAY[optionOf(policy)]} may ${action} in this group.`)
}

function missingFrom(these: ReadonlyMap<InboxId, bigint>, those: ReadonlyMap<InboxId, bigint>): InboxId[] {
  return [...those.keys()].filter((inboxId) => !these.has(inboxId))
}
