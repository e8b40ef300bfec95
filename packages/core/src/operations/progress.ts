import type { InboxId } from '@reeve/engine'
import { authorOf } from '../access/actor.ts'
import { textColumn } from '../database/columns.ts'
import type { Failure } from '../errors.ts'
import type { OperationStatus, OperationStep } from '../gen/prisma/client.ts'
import type { LaneWrite } from '../sync/write-lane.ts'
import { loadPlan } from './catalog.ts'
import { failureOf } from './operations.ts'
import { titleOf } from './titles.ts'

/** `superseded`: the step had no effect, and the operation plans again. */
export type StepEnd = 'done' | 'superseded' | Failure

export async function endStep(write: LaneWrite, step: OperationStep, end: StepEnd): Promise<void> {
  const status = end === 'done' ? 'DONE' : end === 'superseded' ? 'SUPERSEDED' : 'FAILED'
  await write.tx.operationStep.update({ where: { id: step.id }, data: { status } })
  if (end === 'done' && step.last) await endOperation(write, step.operationId)
  if (typeof end === 'object') await endOperation(write, step.operationId, end)
}

export async function giveUpOn(
  { tx }: LaneWrite,
  operationId: string,
  failures: Iterable<[InboxId, Failure]>,
): Promise<void> {
  for (const [inboxId, { code, message }] of failures) {
    await tx.operationResult.updateMany({
      where: { operationId, inboxId },
      data: { errorCode: code, errorMessage: textColumn(message) },
    })
  }
}

export async function endOperation({ core, tx, audit, wake }: LaneWrite, id: string, failure?: Failure): Promise<void> {
  const operation = await tx.operation.findUniqueOrThrow({
    where: { id },
    include: { results: { orderBy: { position: 'asc' } }, steps: { where: { status: 'DONE' }, take: 1 } },
  })
  const memberFailures = operation.results.flatMap((result) => failureOf(result) ?? [])
  const achievedNothing = memberFailures.length === operation.results.length && operation.steps.length === 0
  const error = failure ?? (achievedNothing ? memberFailures[0] : undefined)
  const status: OperationStatus = error ? 'FAILED' : memberFailures.length > 0 ? 'PARTLY_SUCCEEDED' : 'SUCCEEDED'

  if (operation.parentId) wake.push(['fleet', operation.parentId])
  if (error) {
    const summary = `The bot could not ${titleOf(operation.kind)}. ${error.message}`
    audit.push({ author: authorOf(operation), action: 'operation.failed', subject: id, summary })
  } else {
    await loadPlan(core, operation).onSuccess(tx)
  }
  await tx.operation.update({
    where: { id },
    data: {
      status,
      errorCode: error?.code,
      errorMessage: error && textColumn(error.message),
      plan: null,
      finishedAt: new Date(),
    },
    select: { id: true },
  })
}
