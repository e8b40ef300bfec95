import type { InboxId } from '../ids.ts'
import { quote, type Refusal, refuse } from '../refusal.ts'
import { KNOWN_FIELDS } from './fields.ts'
import type { GroupState } from './group-state.ts'
import { optionOf } from './policy.ts'
import { decodePolicies, encodePolicies } from './policy-codec.ts'

/** Roles and policies are always read from `before`. */
export interface ChangeFacts {
  actor: InboxId
  before: GroupState
  after: GroupState
}

/** Only a value that changes is measured, so one that a group was created with does not block other commits. */
export function judgeSizes({ before, after }: ChangeFacts): Refusal | undefined {
  for (const [field, { label, limit }] of KNOWN_FIELDS) {
    const value = after.attributes.get(field)
    if (limit === undefined || value === undefined || value === before.attributes.get(field)) continue
    const bytes = Buffer.byteLength(value)
    if (bytes > limit) return refuse('LIMIT_EXCEEDED', `The ${label} is ${bytes} bytes long; the limit is ${limit}.`)
  }
  return undefined
}

export function judgePolicySet({ before, after: { policies } }: ChangeFacts): Refusal | undefined {
  if (policies === before.policies || decodePolicies(encodePolicies(policies))) return undefined
  const opensRoles = [policies.addAdmin, policies.removeAdmin, policies.updatePermissions]
    .map(optionOf)
    .includes('allow')
  return refuse(
    'BAD_INPUT',
    opensRoles
      ? 'Changing admins or policies cannot be open to everyone: choose admins, super admins or nobody.'
      : 'A combined policy must not be empty, nested too deeply, or open the change of admins or policies to everyone.',
  )
}

export function judgeSequenceIds({ before, after }: ChangeFacts): Refusal | undefined {
  for (const [inboxId, was] of before.members) {
    if ((after.members.get(inboxId) ?? was) >= was) continue
    return refuse('INVALID_COMMIT', `The commit goes back to an older list of devices for ${quote(inboxId)}.`)
  }
  return undefined
}

export function judgeActorStays({ actor, after }: ChangeFacts): Refusal | undefined {
  if (after.members.has(actor)) return undefined
  return refuse('POLICY_DENIED', 'Only a member who stays in the group may change it; nobody can remove themselves.')
}
