import { applyChange, asInboxId, FIELDS, type GroupChange, type GroupState, judgeChange } from '@reeve/engine'
import type { Role } from '../gen/prisma/client.ts'
import { entriesOf, subjectOf, withEntry } from './policy-entries.ts'
import { excluding, including } from './role-lists.ts'

export interface Ability {
  /** Fits after "may". */
  description: string
  verdicts: { role: Role; allowed: boolean; reason: string | undefined }[]
}

// Stand-ins, under names that no inbox can have.
const ACTOR = asInboxId('the actor')
const MEMBER = asInboxId('a member')
const ADMIN = asInboxId('an admin')
const SUPER_ADMIN = asInboxId('a super admin')
const OUTSIDER = asInboxId('an outsider')

const ROLES: Role[] = ['MEMBER', 'ADMIN', 'SUPER_ADMIN']

/** Who can do what, found by putting each change before the judge that members' apps apply. */
export function abilitiesOf(state: GroupState): Ability[] {
  const stagings = ROLES.map((role) => ({ role, before: withStandIns(state, role) }))
  return Array.from(trials(state), ([description, changeOf]) => ({
    description,
    verdicts: stagings.map(({ role, before }) => {
      const refusal = judgeChange({ actor: ACTOR, before, after: applyChange(before, changeOf(before)) })
      return { role, allowed: !refusal, reason: refusal?.message }
    }),
  }))
}

/** What a super admin may do here and someone in this role may not. */
export function missingRights(state: GroupState, role: Role): string[] {
  const may = ({ verdicts }: Ability, who: Role): boolean => verdicts.some((each) => each.role === who && each.allowed)
  return abilitiesOf(state)
    .filter((ability) => may(ability, 'SUPER_ADMIN') && !may(ability, role))
    .map(({ description }) => description)
}

function withStandIns(state: GroupState, role: Role): GroupState {
  return applyChange(state, {
    add: [ACTOR, MEMBER, ADMIN, SUPER_ADMIN],
    admins: including(state.admins, role === 'ADMIN' ? [ADMIN, ACTOR] : [ADMIN]),
    superAdmins: including(state.superAdmins, role === 'SUPER_ADMIN' ? [SUPER_ADMIN, ACTOR] : [SUPER_ADMIN]),
  })
}

function* trials({ policies, attributes }: GroupState): Generator<[string, (before: GroupState) => GroupChange]> {
  yield ['add members', () => ({ add: [OUTSIDER] })]
  yield ['remove members', () => ({ remove: [MEMBER] })]
  yield ['remove admins', () => ({ remove: [ADMIN] })]
  yield ['remove super admins', () => ({ remove: [SUPER_ADMIN] })]
  for (const entry of entriesOf(policies)) {
    if (entry.action !== 'UPDATE_METADATA') continue
    const [one, other] = entry.field === FIELDS.minVersion ? ['1.0.0', '1.0.1'] : ['1', '2']
    const value = attributes.get(entry.field) === one ? other : one
    yield [subjectOf(entry), () => ({ attributes: new Map([[entry.field, value]]) })]
  }
  yield ['appoint admins', ({ admins }) => ({ admins: including(admins, [MEMBER]) })]
  yield ['dismiss admins', ({ admins }) => ({ admins: excluding(admins, [ADMIN]) })]
  yield ['appoint super admins', ({ superAdmins }) => ({ superAdmins: including(superAdmins, [MEMBER]) })]
  yield ['dismiss super admins', ({ superAdmins }) => ({ superAdmins: excluding(superAdmins, [SUPER_ADMIN]) })]
  const option = policies.addMember === 'deny' ? 'ALLOW' : 'DENY'
  yield ['set policies', () => ({ policies: withEntry(policies, { action: 'ADD_MEMBER', option }) })]
}
