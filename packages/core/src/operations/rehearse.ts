import { applyChange, type GroupState, type InboxId, judgeChange, roleOf } from '@reeve/engine'
import type { Failure } from '../errors.ts'
import { checkSafeguards, isGuarded } from '../governance/safeguards.ts'
import { ROLE_WORDS, STORED_ROLES } from '../members/roles.ts'
import type { Situation, Step } from './step.ts'

/** Far more than any plan takes. A faulty planner must fail its own operation, and not hang the process. */
const MAX_TURNS = 2000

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

  for (let turn = 0; turn < MAX_TURNS; turn++) {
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
    if (failure) return refused(withBotRole(failure, state, start.bot))
    guarded ||= isGuarded(state, after)
    steps.push(step.description)
    state = after
  }
  throw new Error('An operation plans steps that lead to no end.')
}

/** The judge names the rule. What an operator must also learn is that the bot is the one who falls short of it. */
function withBotRole(failure: Failure, state: GroupState, bot: InboxId): Failure {
  const role = STORED_ROLES[roleOf(state, bot)]
  if (failure.code !== 'POLICY_DENIED' || role === 'SUPER_ADMIN') return failure
  return { ...failure, message: `${failure.message} The bot is only ${ROLE_WORDS[role]} here.` }
}
