import { asInboxId, encodeText, type GroupState, type InboxId, prepareCommit, sealMessage } from '@reeve/engine'
import { surroundingsOf } from '../bots/installation-keys.ts'
import type { Core } from '../core.ts'
import type { Failure } from '../errors.ts'
import type { Prisma } from '../gen/prisma/client.ts'
import { checkSafeguards } from '../governance/safeguards.ts'
import { whyUnavailable } from '../groups/unavailable.ts'
import { type LoadedPlan, loadPlan } from '../operations/catalog.ts'
import { OPEN } from '../operations/enqueue.ts'
import { failureOf } from '../operations/operations.ts'
import { endOperation, giveUpOn } from '../operations/progress.ts'
import { rehearse } from '../operations/rehearse.ts'
import type { CommitStep, SendStep, Situation } from '../operations/step.ts'
import { type ActiveLane, isActive, type Lane } from './lane.ts'
import { storeOutgoing } from './outbox.ts'
import { situationOf } from './situation.ts'
import { type LaneChange, type LaneWrite, StaleLane, writeLane } from './write-lane.ts'

/** Ends a fight with members who undo each step or win each race. */
const MAX_STEPS = 50

const OPEN_QUERY = {
  include: { results: { where: { errorCode: { not: null } } }, steps: { select: { status: true } } },
} satisfies Prisma.OperationDefaultArgs

export type OpenOperation = Prisma.OperationGetPayload<typeof OPEN_QUERY>

/** What the next step of an operation comes to: a change to the lane, and what is stored with it. */
interface Move {
  change?: LaneChange
  store(write: LaneWrite): Promise<void>
}

/** A group's operations run one at a time, in the order they were asked for. */
export async function nextOperation({ db }: Core, lane: Lane): Promise<OpenOperation | undefined> {
  const ours = lane.acting ? [{ laneId: lane.id }, { laneId: null }] : [{ laneId: lane.id }]
  const where = { groupId: lane.groupId, status: OPEN, OR: ours }
  return (await db.operation.findFirst({ where, orderBy: { position: 'asc' }, ...OPEN_QUERY })) ?? undefined
}

/** Plans one step from the lane's present state and stores it. Publishing comes after, from the outbox. */
export async function advanceOperation(core: Core, lane: Lane, operation: OpenOperation): Promise<Lane> {
  const move = isActive(lane) ? await planMove(core, lane, operation) : ending(operation, whyUnavailable(lane))
  return writeLane(core, lane, move.change ?? {}, async (write) => {
    if (operation.laneId === null && write.group.actingLaneId !== lane.id) throw new StaleLane()
    await write.tx.operation.update({ where: { id: operation.id }, data: { status: 'RUNNING' }, select: { id: true } })
    await move.store(write)
  })
}

async function planMove(core: Core, lane: ActiveLane, operation: OpenOperation): Promise<Move> {
  const plan = loadPlan(core, operation)
  const situation: Situation = {
    ...(await situationOf(core, lane)),
    failed: failedMembers(operation),
    devicesChanged: plan.checksDevices && (await haveDevicesChanged(core, lane.conversation.state)),
  }
  const { failure } = rehearse(situation, plan.nextStep)
  if (failure) return ending(operation, failure)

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
    case 'leave-out':
      return {
        store: (write) =>
          giveUpOn(
            write,
            operation.id,
            step.members.map((member) => [member, step.failure]),
          ),
      }
    case 'send':
      return sending(core, lane, operation, step)
    case 'commit':
      return committing(core, lane, { operation, plan, situation }, step)
  }
}

function ending({ id }: OpenOperation, failure?: Failure): Move {
  return { store: (write) => endOperation(write, id, failure) }
}

async function sending(
  core: Core,
  lane: ActiveLane,
  { id }: OpenOperation,
  { text, description }: SendStep,
): Promise<Move> {
  // The operation's id goes into the message id, so a message that must be sealed again still shows only once.
  const content = encodeText(text)
  const sealed = await sealMessage(lane.conversation, { content, idempotencyKey: id }, surroundingsOf(core, lane.keys))
  const outgoing = {
    ...sealed.message,
    epoch: lane.conversation.epoch,
    message: { messageId: sealed.messageId, content },
  }
  return {
    change: { conversation: sealed.conversation },
    store: (write) => storeOutgoing(write, { operationId: id, description, last: true }, outgoing),
  }
}

async function committing(
  core: Core,
  lane: ActiveLane,
  { operation, plan, situation }: { operation: OpenOperation; plan: LoadedPlan; situation: Situation },
  step: CommitStep,
): Promise<Move> {
  const prepared = await prepareCommit(lane.conversation, step.change, surroundingsOf(core, lane.keys))
  if (prepared.kind === 'refused') return ending(operation, prepared.refusal)

  const leftOut = prepared.leftOut.map(({ inboxId, refusal }): [InboxId, Failure] => [inboxId, refusal])
  if (prepared.kind === 'nothing') {
    return leftOut.length > 0 ? { store: (write) => giveUpOn(write, operation.id, leftOut) } : ending(operation)
  }

  // The rehearsal could not know of devices revoked meanwhile.
  const failure = checkSafeguards(situation, step, prepared.after)
  if (failure) return ending(operation, failure)

  const failed = new Map([...situation.failed, ...leftOut])
  const last = plan.nextStep({ ...situation, state: prepared.after, failed, devicesChanged: false }).kind === 'done'
  return {
    change: { conversation: prepared.conversation },
    async store(write) {
      await giveUpOn(write, operation.id, leftOut)
      const outgoing = { ...prepared.message, epoch: lane.conversation.epoch }
      await storeOutgoing(write, { operationId: operation.id, description: step.description, last }, outgoing)
    },
  }
}

function failedMembers({ results }: OpenOperation): Map<InboxId, Failure> {
  return new Map(
    results.flatMap((result) => (result.inboxId ? [[asInboxId(result.inboxId), failureOf(result) as Failure]] : [])),
  )
}

async function haveDevicesChanged({ directory }: Core, { members }: GroupState): Promise<boolean> {
  const histories = await directory.latest(members.keys())
  return [...members].some(([inboxId, sequenceId]) => (histories.get(inboxId)?.sequenceId ?? 0n) > sequenceId)
}
