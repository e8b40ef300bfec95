import { applyChange, type GroupState, type InboxId, judgeChange } from '@reeve/engine'
import type { Failure } from '../errors.ts'
import { checkSafeguards, isGuarded } from '../governance/safeguards.ts'
import type { Situation, Step } from './step.ts'

export interface Rehearsal {
  /** Where the operation would leave the group. */
  state: GroupState
  /** The commits that it would take, in words. */
  steps: string[]
  /** It would change the super admins or the minimum version. */
  guarded: boolean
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
  const steps: string[] = []
  let { state } = start
  let guarded = false
  const refused = (failure: Failure): Rehearsal => ({ state: start.state, steps: [], guarded: false, failed, failure })

  for (;;) {
    // It assumes what only the network can tell: that devices are in step, and that invited bots join.
    const stepsDone = start.stepsDone + steps.length
    const situation = { ...start, state, failed, stepsDone, devicesChanged: false, joinedBots: start.ourBots }
    const step = nextStep(situation)
    if (step.kind === 'refuse') return refused(step.failure)
    if (step.kind === 'leave-out') {
      for (const member of step.members) failed.set(member, step.failure)
      continue
    }
    if (step.kind !== 'commit' || Object.keys(step.change).length === 0) {
      return { state, steps, guarded, failed, failure: undefined }
    }

    const after = applyChange(state, step.change)
    const failure = judgeChange({ actor: start.bot, before: state, after }) ?? checkSafeguards(situation, step, after)
    if (failure) return refused(failure)
    guarded ||= isGuarded(state, after)
    steps.push(step.description)
    state = after
  }
}
