import { type GroupChange, type InboxId, roleOf } from '@reeve/engine'
import { z } from 'zod'
import { Role } from '../gen/prisma/client.ts'
import { memberRef, withDefault } from '../input/fields.ts'
import { ROLE_WORDS, STORED_ROLES } from '../members/roles.ts'
import { defineOperation } from '../operations/definition.ts'
import { commit, done, refuse, type Situation } from '../operations/step.ts'
import { clearingAdminRole, excluding, including } from './role-lists.ts'

export const setRole = defineOperation({
  kind: 'SET_ROLE',
  needs: 'groups.govern',
  input: z.object({ member: memberRef, role: z.enum(Role), giveUpControl: withDefault(z.boolean(), false) }),
  plan: async (input, members) => ({ ...input, member: await members.one(input.member) }),

  nextStep(situation, { member, role, giveUpControl }) {
    const { state } = situation
    const current = STORED_ROLES[roleOf(state, member)]
    // Someone who has gone may still hold a role, and it can be taken from them.
    const clearsLeftover = role === 'MEMBER' && current !== 'MEMBER'
    if (!state.members.has(member) && !clearsLeftover) {
      return refuse('NOT_FOUND', `${member} is not a member of this group. Add them first.`)
    }
    if (current === role) return done()
    return commit(`Make ${member} ${ROLE_WORDS[role]}`, listsFor(situation, member, role), { giveUpControl })
  },
})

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
