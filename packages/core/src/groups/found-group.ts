import type { InboxId } from '@reeve/engine'
import { addMembers } from '../members/add-members.ts'
import type { Planner } from '../operations/definition.ts'
import { commit } from '../operations/step.ts'

/** The network's half of creating a group. It knows nothing of one until its first commit. */
export const foundGroup: Planner<{ members: InboxId[] }> = {
  kind: 'CREATE_GROUP',
  nextStep(situation, plan) {
    const step = addMembers.nextStep(situation, plan)
    const unpublished = situation.state.members.get(situation.bot) === 0n
    return step.kind === 'done' && unpublished ? commit('Start the group', {}) : step
  },
}
