import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import { appendAudit } from '../audit/append.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { found } from '../errors.ts'
import type { OperationKind } from '../gen/prisma/client.ts'
import { runOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'
import { startingStatus } from '../operations/approval.ts'
import { insertOperations } from '../operations/enqueue.ts'
import { namedMembers } from '../operations/named-members.ts'
import { findOperation, type Operation } from '../operations/operations.ts'
import { insertAssignments } from './assign.ts'
import type { FleetDefinition, PreparedFleet } from './definition.ts'

/** A group in which it cannot work does not refuse a fleet operation. That group's result says why. */
export async function requestFleetOperation<Subject extends { communityId: string }, Input, Plan>(
  core: Core,
  actor: Actor,
  definition: FleetDefinition<Subject, Input, Plan>,
  input: unknown,
): Promise<Operation> {
  const { kind, needs } = definition
  const subject = await definition.subject(core, actor, input)
  const { communityId } = subject
  authorise(actor, needs, communityId)
  const parsed = parseInput(definition.input, input)

  const { id } = await runOnce(core, actor, {
    name: kind,
    input,
    async prepare(id) {
      const prepared = await definition.prepare(
        { core, actor, operationId: id, subject, members: namedMembers(core) },
        parsed,
      )
      return (tx) => insertFleetOperation(core, tx, { id, communityId, kind, actor }, prepared)
    },
  })
  core.jobs.add('fleet', id)
  return found(await findOperation(core, actor, id), 'operation')
}

export async function insertFleetOperation(
  core: Core,
  tx: Transaction,
  { actor: author, ...operation }: { id: string; communityId: string; kind: OperationKind; actor: Actor },
  { plan, summary, guarded, assignments, store }: PreparedFleet<unknown>,
): Promise<void> {
  const { id, communityId } = operation
  const status = await startingStatus(tx, communityId, guarded)
  await insertOperations(core, tx, [{ ...operation, author, plan, summary, status, dueAt: new Date() }])
  await insertAssignments(core, tx, await tx.operation.findUniqueOrThrow({ where: { id } }), assignments)
  await store?.(tx)
  await appendAudit(core, tx, communityId, [
    { author, action: 'operation.requested', subject: id, summary: `Asked: ${summary}` },
  ])
}
