import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import { appendAudit } from '../audit/append.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { found, ReeveError } from '../errors.ts'
import type { Operation as OperationRow, OperationStatus } from '../gen/prisma/client.ts'
import { lockGroup } from '../groups/lock.ts'
import { runOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'
import { markDue, wakeGroup } from '../sync/due.ts'
import { ownRequestsAmong } from './approval.ts'
import { UNFINISHED } from './enqueue.ts'
import { findOperation, type Operation } from './operations.ts'

type Command = (core: Core, actor: Actor, input: unknown) => Promise<Operation>

/** Answers false if what it is asked for already holds. */
type Change = (tx: Transaction, operation: OperationRow, actor: Actor) => Promise<boolean>

export const approveOperation = steering('approved', async (tx, operation, actor) => {
  const { id, status, approvedBy } = operation
  if (approvedBy) return false
  if (status !== 'AWAITING_APPROVAL') throw new ReeveError('BAD_INPUT', 'This operation is not waiting for approval.')
  if ((await ownRequestsAmong(tx, actor, [operation])).length > 0) {
    throw new ReeveError(
      'FORBIDDEN',
      'Nobody approves their own request, and a key counts as the operator who made it.',
    )
  }
  await tx.operation.updateMany({ where: { id }, data: { status: 'PENDING', approvedBy: actor.name } })
  await tx.operation.updateMany({ where: { parentId: id }, data: { approvedBy: actor.name } })
  return true
})

export const pauseOperation = steering('paused', (tx, operation) => setHeld(tx, operation, true))

export const resumeOperation = steering('resumed', (tx, operation) => setHeld(tx, operation, false))

/** What a group has begun runs to its end, so that none is left half changed. */
export const cancelOperation = steering('cancelled', async (tx, operation, actor) => {
  const { id, groupId, status } = operation
  if (status === 'CANCELLED') return false
  requireUnfinished(status)
  if (groupId && status === 'RUNNING') throw new ReeveError('BAD_INPUT', 'This operation is already on the network.')

  const refusal = (await ownRequestsAmong(tx, actor, [operation])).length > 0 ? 'WITHDRAWN' : 'TURNED_DOWN'
  const cancellation = status === 'AWAITING_APPROVAL' ? refusal : null
  await tx.operation.updateMany({
    where: { OR: [{ id }, { parentId: id, status: { in: ['AWAITING_APPROVAL', 'PENDING'] } }] },
    data: {
      status: 'CANCELLED',
      cancellation,
      plan: null,
      held: false,
      dueAt: null,
      stageLabel: null,
      finishedAt: new Date(),
    },
  })
  return true
})

async function setHeld(tx: Transaction, operation: OperationRow, held: boolean): Promise<boolean> {
  if (operation.groupId)
    throw new ReeveError('BAD_INPUT', 'Only an operation over many groups can be paused and resumed.')
  requireUnfinished(operation.status)
  if (operation.held === held) return false
  await tx.operation.updateMany({ where: { id: operation.id }, data: { held, dueAt: new Date() } })
  return true
}

function requireUnfinished(status: OperationStatus): void {
  if (!UNFINISHED.in.includes(status)) throw new ReeveError('ALREADY_DONE', 'This operation has already ended.')
}

function steering(verb: 'approved' | 'paused' | 'resumed' | 'cancelled', change: Change): Command {
  return async (core, actor, input) => {
    const { operationId: id } = parseInput(z.object({ operationId: z.string() }), input)
    const { communityId, groupId, summary } = found(await findOperation(core, actor, id), 'operation')
    authorise(actor, 'operations.steer', communityId, groupId)

    await runOnce(core, actor, {
      name: verb,
      input,
      resultId: id,
      prepare: async () => async (tx) => {
        if (groupId) await lockGroup(tx, groupId)
        await tx.$executeRaw`SELECT FROM "Operation" WHERE id = ${id} FOR NO KEY UPDATE`
        if (!(await change(tx, await tx.operation.findUniqueOrThrow({ where: { id } }), actor))) return
        if (groupId) await markDue(tx, { groupId })
        const said = `${verb.charAt(0).toUpperCase()}${verb.slice(1)}: ${summary}`
        await appendAudit(core, tx, communityId, [
          { author: actor, action: `operation.${verb}`, groupId, subject: id, summary: said },
        ])
      },
    })
    if (groupId) await wakeGroup(core, groupId)
    else core.jobs.add('fleet', id)
    return found(await findOperation(core, actor, id), 'operation')
  }
}
