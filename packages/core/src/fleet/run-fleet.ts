import { authorOf } from '../access/actor.ts'
import { appendAudit } from '../audit/append.ts'
import type { Core } from '../core.ts'
import { textColumn } from '../database/columns.ts'
import type { Failure } from '../errors.ts'
import type { Operation, OperationStatus, Prisma } from '../gen/prisma/client.ts'
import { OPEN } from '../operations/enqueue.ts'
import { progressOf } from '../operations/operations.ts'
import { stagesOf } from './catalog.ts'
import type { FleetRun } from './definition.ts'
import { whyNothingWorked } from './stages.ts'

const RETRY_MS = 5000

/** It was paused or cancelled, or another worker has moved it on. */
class Interrupted extends Error {}

/** Takes a fleet operation as far as it can go now. It may be called at any time, by any number of workers at once. */
export async function runFleetOperation(core: Core, id: string): Promise<void> {
  try {
    while (await advance(core, id));
  } catch (error) {
    if (error instanceof Interrupted) return
    await core.db.operation.updateMany({
      where: { id, status: OPEN },
      data: { dueAt: new Date(Date.now() + RETRY_MS) },
    })
    throw error
  }
}

export async function wakeDueFleetOperations({ db, jobs }: Core): Promise<void> {
  const due = await db.operation.findMany({
    where: { dueAt: { lte: new Date() }, status: OPEN, held: false },
    select: { id: true },
  })
  for (const { id } of due) jobs.add('fleet', id)
}

/** Answers whether there is more to do at once. */
async function advance(core: Core, id: string): Promise<boolean> {
  const operation = await core.db.operation.findUnique({ where: { id, status: OPEN, held: false } })
  if (!operation) return false

  const stages = stagesOf(core, operation)
  const index = stages.findIndex(({ name }) => name === operation.stage)
  const run = runOf(core, operation)
  const outcome = (await stages[index]?.run(run)) ?? 'done'
  const next = stages[index + 1]

  if (outcome === 'done' && next) {
    const now = new Date()
    await update(run, { status: 'RUNNING', stage: next.name, stageLabel: next.label, stageSince: now, dueAt: now })
    return true
  }
  if (outcome !== 'done' && 'again' in outcome) await update(run, { dueAt: outcome.again })
  else await finish(run, outcome === 'done' ? undefined : outcome)
  return false
}

function runOf(core: Core, operation: Operation): FleetRun {
  const { id, stage, communityId } = operation
  return {
    core,
    operation: { ...operation, stageSince: operation.stageSince ?? operation.createdAt },
    write: (effects) =>
      core.db.$transaction(async (tx) => {
        const fence = await tx.operation.updateMany({
          where: { id, stage, status: OPEN, held: false },
          data: { stage },
        })
        if (fence.count === 0) throw new Interrupted()
        const events = (await effects(tx)) ?? []
        await appendAudit(
          core,
          tx,
          communityId,
          events.map((event) => ({ ...event, author: authorOf(operation) })),
        )
      }),
  }
}

function update({ operation, write }: FleetRun, data: Prisma.OperationUpdateManyMutationInput): Promise<void> {
  return write(async (tx) => void (await tx.operation.updateMany({ where: { id: operation.id }, data })))
}

async function finish({ core, operation, write }: FleetRun, stopped: Failure | undefined): Promise<void> {
  const { id, summary } = operation
  const progress = await progressOf(core, id)
  const failure = stopped ?? whyNothingWorked(progress)
  const leftOut = await core.db.operationResult.count({ where: { operationId: id, errorCode: { not: null } } })
  const status: OperationStatus = failure
    ? 'FAILED'
    : progress.succeeded < progress.total || leftOut > 0
      ? 'PARTLY_SUCCEEDED'
      : 'SUCCEEDED'
  const ended = { plan: null, held: false, dueAt: null, stageLabel: null, finishedAt: new Date() }

  await write(async (tx) => {
    await tx.operation.updateMany({ where: { parentId: id, held: true }, data: { ...ended, status: 'CANCELLED' } })
    await tx.operation.updateMany({
      where: { id },
      data: { ...ended, status, errorCode: failure?.code, errorMessage: failure && textColumn(failure.message) },
    })
    const tally = progress.total > 0 ? ` It succeeded in ${progress.succeeded} of ${progress.total}.` : ''
    return failure
      ? [{ action: 'operation.failed', subject: id, summary: `Failed: ${summary} ${failure.message}` }]
      : [{ action: 'operation.finished', subject: id, summary: `Finished: ${summary}${tally}` }]
  })
}
