import { asInboxId, type GroupState, type InboxId, sealMessage } from '@reeve/engine'
import { surroundingsOf } from '../bots/installation-keys.ts'
import type { Core } from '../core.ts'
import { MINUTE_MS } from '../durations.ts'
import type { Failure } from '../errors.ts'
import { signOutgoing } from '../integrity/sign.ts'
import { requiresApproval } from '../operations/approval.ts'
import { loadPlan } from '../operations/catalog.ts'
import { failureOf } from '../operations/operations.ts'
import { giveUpOn } from '../operations/progress.ts'
import { rehearse } from '../operations/rehearse.ts'
import { situationOfLane } from '../operations/situation.ts'
import type { SendStep, Situation } from '../operations/step.ts'
import { withRosterRiders } from '../rosters/exchange/riders.ts'
import { leaveOutBanned } from '../sanctions/bans/keep-out.ts'
import { lockdownFor } from '../sanctions/lockdown/planners.ts'
import { committing } from './commit-move.ts'
import type { ActiveLane } from './lane.ts'
import { ending, type Move, type OpenOperation } from './move.ts'
import { storeOutgoing } from './outbox.ts'

/** Ends a fight with members who undo each step or win each race. */
const MAX_STEPS = 50
const LONGEST_WAIT_MS = 2 * MINUTE_MS

export async function planMove(core: Core, lane: ActiveLane, operation: OpenOperation): Promise<Move | 'waiting'> {
  const plan = loadPlan(core, operation)
  const situation: Situation = {
    ...(await situationOfLane(core, lane)),
    ...(await lockdownFor(core.db, operation)),
    failed: failedMembers(operation),
    stepsDone: operation.steps.filter(({ status }) => status === 'DONE').length,
    devicesChanged: plan.checksDevices && (await haveDevicesChanged(core, lane.conversation.state)),
  }
  const { failure, guarded } = rehearse(situation, plan.nextStep)
  if (failure) return ending(operation, failure)
  // The group may have changed since the request, so that it only now touches the super admins or the floor.
  if (guarded && !operation.approvedBy && (await requiresApproval(core.db, lane.community.id))) {
    return { operation: { status: 'AWAITING_APPROVAL' } }
  }

  const step = plan.nextStep(situation)
  if (step.kind !== 'done' && operation.steps.length >= MAX_STEPS) {
    const message = `Members' own changes kept coming first or undoing it. The bot gave up after ${MAX_STEPS} tries.`
    return ending(operation, { code: 'CONTENDED', message })
  }
  switch (step.kind) {
    case 'done':
      return ending(operation)
    case 'refuse':
      return ending(operation, step.failure)
    case 'hold':
      return { operation: { status: 'PENDING', held: true } }
    case 'wait':
      return waiting(operation, step.otherwise)
    case 'leave-out': {
      const failures = step.members.map((member): [InboxId, Failure] => [member, step.failure])
      return { store: (write) => giveUpOn(write, operation.id, failures) }
    }
    case 'send':
      return sending(core, lane, operation, step)
    case 'commit':
      return (
        (await leaveOutBanned(core, lane, operation, step)) ??
        committing(core, lane, { operation, plan, situation }, step)
      )
  }
}

function waiting(operation: OpenOperation, otherwise: Failure): Move | 'waiting' {
  if (!operation.waitingSince) return { operation: { waitingSince: new Date() } }
  return Date.now() - operation.waitingSince.getTime() > LONGEST_WAIT_MS ? ending(operation, otherwise) : 'waiting'
}

async function sending(core: Core, lane: ActiveLane, operation: OpenOperation, step: SendStep): Promise<Move> {
  const [{ id }, { description }] = [operation, step]
  const unsigned = await withRosterRiders(core, lane, operation, step.content)
  const { content, store } = await signOutgoing(core, lane, unsigned, id)
  // The operation's id goes into the message id, so a message that must be sealed again still shows only once.
  const sealed = await sealMessage(lane.conversation, { content, idempotencyKey: id }, surroundingsOf(core, lane.keys))
  const message = { messageId: sealed.messageId, content }
  const outgoing = { ...sealed.message, epoch: lane.conversation.epoch, message }
  return {
    change: { conversation: sealed.conversation },
    async store(write) {
      await store(write)
      await storeOutgoing(write, { operationId: id, description, last: true }, outgoing)
    },
  }
}

function failedMembers({ results }: OpenOperation): Map<InboxId, Failure> {
  return new Map(
    results.flatMap((result) => {
      const failure = failureOf(result) as Failure | undefined
      return result.inboxId && failure ? [[asInboxId(result.inboxId), failure]] : []
    }),
  )
}

async function haveDevicesChanged({ directory }: Core, { members }: GroupState): Promise<boolean> {
  const histories = await directory.latest(members.keys())
  return [...members].some(([inboxId, sequenceId]) => (histories.get(inboxId)?.sequenceId ?? 0n) > sequenceId)
}
