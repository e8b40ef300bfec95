import { type GroupChange, type InboxId, roleOf } from '@reeve/engine'
import { z } from 'zod'
import type { Failure } from '../errors.ts'
import { Role } from '../gen/prisma/client.ts'
import { memberRef, withDefault } from '../input/fields.ts'
import { ROLE_WORDS, STORED_ROLES } from '../members/roles.ts'
import { defineOperation } from '../operations/definition.ts'
import { commit, done, type Situation } from '../operations/step.ts'
import { clearingAdminRole, excluding, including } from './role-lists.ts'

export const setRole = defineOperation({
  kind: 'SET_ROLE',
  needs: 'groups.govern',
  input: z.object({ member: memberRef, role: z.enum(Role), giveUpControl: withDefault(z.boolean(), false) }),
  plan: async (input, members) => ({ ...input, member: await members.one(input.member) }),

  precheck: ({ state }, { member }) =>
    state.members.has(member) || roleOf(state, member) !== 'member' ? undefined : notAMember(member),

  nextStep(situation, { member, role, giveUpControl }) {
    const { state } = situation
    // Someone who has gone may still hold a role, and it can be taken from them.
    if (!state.members.has(member) && role !== 'MEMBER') return { kind: 'refuse', failure: notAMember(member) }
    if (STORED_ROLES[roleOf(state, member)] === role) return done()
    return commit(`Make ${member} ${ROLE_WORDS[role]}`, listsFor(situation, member, role), { giveUpControl })
  },
})

function notAMember(member: InboxId): Failure {
  return { code: 'NOT_FOUND', message: `${member} is not a member of this group. Add them first.` }
}

function listsFor(situation: Situation, member: InboxId, role: Role): GroupChange {
  const { admins, superAdmins } = situation.state
  switch (role) {
    case 'SUPER_ADMIN':
      return { ...clearingAdminRole(situation, [member]), superAdmins: including(superAdmins, [member]) }
    case 'ADMIN':
      return { admins: including(admins, [member]), superAdmins: excluding(superAdmins, [member]) }
    case 'MEMBER':
      return { admins: excluding(admins, [member]), superAdmins: excluding(superAdmins, [member]) }
  }
}
