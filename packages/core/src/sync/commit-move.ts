import { type GroupState, type InboxId, prepareCommit } from '@reeve/engine'
import { surroundingsOf } from '../bots/installation-keys.ts'
import type { Core } from '../core.ts'
import type { Failure } from '../errors.ts'
import { checkSafeguards } from '../governance/safeguards.ts'
import { devicesOf } from '../members/devices.ts'
import type { LoadedPlan } from '../operations/catalog.ts'
import { giveUpOn } from '../operations/progress.ts'
import type { CommitStep, Situation } from '../operations/step.ts'
import type { ActiveLane } from './lane.ts'
import { ending, type Move, type OpenOperation } from './move.ts'
import { storeOutgoing } from './outbox.ts'
import type { LaneWrite } from './write-lane.ts'

export async function committing(
  core: Core,
  lane: ActiveLane,
  { operation, plan, situation }: { operation: OpenOperation; plan: LoadedPlan; situation: Situation },
  step: CommitStep,
): Promise<Move> {
  const prepared = await prepareCommit(lane.conversation, step.change, surroundingsOf(core, lane.keys))
  if (prepared.kind === 'refused') return ending(operation, prepared.refusal)

  const after = prepared.kind === 'prepared' ? prepared.after : situation.state
  const leftOut = prepared.leftOut.map(({ inboxId, refusal }): [InboxId, Failure] => [inboxId, refusal])
  const storeResults = await resultsOf(core, operation, step.change.add ?? [], after, leftOut)
  if (prepared.kind === 'nothing') {
    // Giving up on someone needs a result to note it in. Without one, the same step would be planned for ever.
    const [, unnoted] = leftOut.find(([member]) => !operation.results.some(({ inboxId }) => inboxId === member)) ?? []
    return leftOut.length > 0 && !unnoted ? { store: storeResults } : ending(operation, unnoted)
  }

  // The rehearsal could not know of devices revoked meanwhile.
  const failure = checkSafeguards(situation, step, after)
  if (failure) return ending(operation, failure)

  const failed = new Map([...situation.failed, ...leftOut])
  const next = plan.nextStep({
    ...situation,
    state: after,
    failed,
    stepsDone: situation.stepsDone + 1,
    devicesChanged: false,
  })
  return {
    change: { conversation: prepared.conversation },
    async store(write) {
      await storeResults(write)
      const outgoing = { ...prepared.message, epoch: lane.conversation.epoch }
      await storeOutgoing(
        write,
        { operationId: operation.id, description: step.description, last: next.kind === 'done' },
        outgoing,
      )
    },
  }
}

/** For each member being added: whether they were left out, and how each of their devices fared. */
async function resultsOf(
  core: Core,
  { id }: OpenOperation,
  added: readonly InboxId[],
  after: GroupState,
  leftOut: [InboxId, Failure][],
): Promise<(write: LaneWrite) => Promise<void>> {
  const devices = [...(await devicesOf(core, after, added))].map(([inboxId, { present, missing }]) => ({
    inboxId,
    present,
    missing,
  }))
  return async (write) => {
    await giveUpOn(write, id, leftOut)
    if (devices.length === 0) return
    await write.tx.$executeRaw`
      UPDATE "OperationResult" r SET "addedDevices" = d.present, "failedDevices" = d.missing
      FROM jsonb_to_recordset(${JSON.stringify(devices)}::jsonb) AS d ("inboxId" text, present text[], missing text[])
      WHERE r."operationId" = ${id} AND r."inboxId" = d."inboxId"`
  }
}
