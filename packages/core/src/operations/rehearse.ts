import { applyChange, type GroupState, type InboxId, judgeChange } from '@reeve/engine'
import type { Failure } from '../errors.ts'
import { checkSafeguards } from '../governance/safeguards.ts'
import type { Situation, Step } from './step.ts'

export interface Rehearsal {
  /** Where the operation would leave the group. */
  state: GroupState
  failed: ReadonlyMap<InboxId, Failure>
  /** Why it could not get to its end. */
  failure: Failure | undefined
}

/**
 * Plays an operation to its end without the network, before the judge that members' clients will apply.
 * So a refusal comes at once, and no first step is taken when a later one must fail.
 */
export function rehearse(start: Situation, nextStep: (situation: Situation) => Step): Rehearsal {
  const failed = new Map(start.failed)
  let { state } = start
  const refused = (failure: Failure): Rehearsal => ({ state: start.state, failed, failure })

  for (;;) {
    const step = nextStep({ ...start, state, failed, devicesChanged: false })
    if (step.kind === 'refuse') return refused(step.failure)
    if (step.kind === 'leave-out') {
      for (const member of step.members) failed.set(member, step.failure)
      continue
    }
    // What a commit without a change does depends on the network alone.
    if (step.kind !== 'commit' || Object.keys(step.change).length === 0) return { state, failed, failure: undefined }

    const after = applyChange(state, step.change)
    const failure =
      judgeChange({ actor: start.bot, before: state, after }) ?? checkSafeguards({ ...start, state }, step, after)
    if (failure) return refused(failure)
    state = after
  }
}
