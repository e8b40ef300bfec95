import { FIELDS, fieldPolicy, permits, roleOf } from '@reeve/engine'
import { including } from '../governance/role-lists.ts'
import { policiesStep } from '../governance/set-policies.ts'
import { addStep } from '../members/add-members.ts'
import type { Planner } from '../operations/definition.ts'
import { alreadyResolved, type NamedMember } from '../operations/named-members.ts'
import { commit, done, naming, type Situation, type Step, together } from '../operations/step.ts'
import { deferPastLockdown } from '../sanctions/lockdown/planners.ts'
import { termsDuring } from '../sanctions/lockdown/policies.ts'
import { raiseStep } from '../versions/raise-min-version.ts'
import { cancelRepairs } from './cancel-repairs.ts'
import { shortfallOf, type Terms } from './terms.ts'

export interface Conformance {
  groupId: string
  templateId: string
  terms: Terms
}

export const conformToTemplate: Planner<Conformance> = {
  kind: 'CONFORM_TO_TEMPLATE',
  nextStep: (situation, { terms }) => conformStep(situation, terms),
  async onSuccess(tx, { groupId, templateId, terms }, { approvedBy }) {
    await cancelRepairs(tx, [groupId])
    await deferPastLockdown(tx, groupId, terms.policies)
    await tx.governance.updateMany({
      where: { groupId, templateId },
      data: { appliedTerms: terms, appliedAt: new Date(), approvedBy, suspendedBecause: null },
    })
  },
}

export const repairDrift: Planner<{ terms: Terms }> = {
  kind: 'REPAIR_DRIFT',
  nextStep: (situation, { terms }) => conformStep(situation, terms),
}

/** Those who get a result of their own, since one who cannot be added must not stop the rest. */
export function peopleIn({ admins, superAdmins }: Terms): NamedMember[] {
  return [...superAdmins, ...admins].map(alreadyResolved)
}

function conformStep(situation: Situation, terms: Terms): Step {
  const { state, bot, failed } = situation
  const shortfall = shortfallOf(state, termsDuring(situation.afterLockdown !== undefined, terms))
  const [absent = [], admins = [], superAdmins = []] = [shortfall.absent, shortfall.admins, shortfall.superAdmins].map(
    (ids) => ids.filter((id) => !failed.has(id)),
  )

  // A commit is judged by the policies before it. So they change last, unless today's stand in the way.
  const needed = [
    absent.length > 0 && state.policies.addMember,
    admins.length > 0 && state.policies.addAdmin,
    shortfall.minVersion !== undefined && fieldPolicy(state.policies, FIELDS.minVersion),
  ]
  if (needed.some((policy) => policy && !permits(policy, roleOf(state, bot)))) {
    const opening = policiesStep(
      state,
      shortfall.policies.filter(({ option }) => option !== 'DENY'),
    )
    if (opening.kind === 'commit') return opening
  }
  if (absent.length > 0) return addStep(state, absent)

  return together([
    policiesStep(state, shortfall.policies),
    superAdmins.length > 0
      ? commit(`Appoint ${naming(superAdmins)} as super admin`, {
          superAdmins: including(state.superAdmins, superAdmins),
        })
      : done(),
    admins.length > 0
      ? commit(`Appoint ${naming(admins)} as admin`, { admins: including(state.admins, admins) })
      : done(),
    raiseStep(situation, shortfall.minVersion),
  ])
}
