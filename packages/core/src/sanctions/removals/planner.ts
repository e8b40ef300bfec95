import type { InboxId } from '@reeve/engine'
import { addMembers } from '../../members/add-members.ts'
import { removeMembers } from '../../members/remove-members.ts'
import type { Planner } from '../../operations/definition.ts'

export const removeSanctioned: Planner<{ members: InboxId[]; mayDemote: boolean }> = {
  kind: 'REMOVE_SANCTIONED',
  nextStep: (situation, plan) => removeMembers.nextStep(situation, plan),
}

export const addBackMembers: Planner<{ members: InboxId[] }> = {
  kind: 'ADD_BACK',
  nextStep: (situation, plan) => addMembers.nextStep(situation, plan),
}
