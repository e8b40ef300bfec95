import type { InboxId } from '@reeve/engine'
import { addMembers } from '../../members/add-members.ts'
import { removeMembers } from '../../members/remove-members.ts'
import type { Planner } from '../../operations/definition.ts'
import { type NewOperation, planned } from '../../operations/enqueue.ts'
import { alreadyResolved } from '../../operations/named-members.ts'
import { naming } from '../../operations/step.ts'
import type { Difference } from './differences.ts'

export const followRoster: Planner<{ add: InboxId[]; remove: InboxId[] }> = {
  kind: 'FOLLOW_ROSTER',
  nextStep(situation, { add, remove }) {
    // Someone may have become a super admin since this was planned.
    const members = remove.filter((member) => !situation.state.superAdmins.has(member))
    const removal = removeMembers.nextStep(situation, { members, mayDemote: true })
    return removal.kind === 'done' ? addMembers.nextStep(situation, { members: add }) : removal
  },
}

/** The operation that mends those of the differences that can be mended. */
export function mending(
  name: string,
  differences: Difference[],
): Pick<NewOperation, 'kind' | 'plan' | 'named' | 'summary'> {
  const those = (wanted: Difference['change']): InboxId[] =>
    differences.flatMap(({ inboxId, change, obstacle }) => (change === wanted && !obstacle ? inboxId : []))
  const [add, remove] = [those('ADD'), those('REMOVE')]
  const steps = [add.length > 0 && `Add ${naming(add)}.`, remove.length > 0 && `Remove ${naming(remove)}.`]
  return {
    ...planned(followRoster, { add, remove }),
    named: [...remove, ...add].map(alreadyResolved),
    summary: [`Follow the roster "${name}".`, ...steps].filter(Boolean).join(' '),
  }
}
