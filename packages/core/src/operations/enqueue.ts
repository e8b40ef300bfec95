import { type Author, authorColumns } from '../access/actor.ts'
import type { Core } from '../core.ts'
import { textColumn } from '../database/columns.ts'
import type { Transaction } from '../database/connect.ts'
import type { OperationKind, OperationStatus, Prisma } from '../gen/prisma/client.ts'
import { markDue } from '../sync/due.ts'
import type { NamedMember } from './named-members.ts'
import { sealPlan } from './stored-plan.ts'
import { sentenceOf } from './titles.ts'

/** Cleared to run, unless held. */
export const OPEN: { in: OperationStatus[] } = { in: ['PENDING', 'RUNNING'] }
export const UNFINISHED: { in: OperationStatus[] } = { in: ['AWAITING_APPROVAL', ...OPEN.in] }

type Columns = Prisma.OperationCreateManyInput

export interface NewOperation
  extends Pick<Columns, 'id' | 'communityId' | 'groupId' | 'laneId' | 'status' | 'approvedBy' | 'dueAt'>,
    Pick<Columns, 'parentId' | 'key' | 'stage' | 'held' | 'counts'> {
  author: Author
  kind: OperationKind
  plan: unknown
  summary?: string | undefined
  named?: readonly NamedMember[] | undefined
}

/** Pairs a plan with the planner that will read it, so that the compiler checks its shape. */
export function planned<Plan>(
  planner: { kind: OperationKind; nextStep(situation: never, plan: Plan): unknown },
  plan: NoInfer<Plan>,
): Pick<NewOperation, 'kind' | 'plan'> {
  return { kind: planner.kind, plan }
}

export async function insertOperations(core: Core, tx: Transaction, operations: NewOperation[]): Promise<void> {
  await tx.operation.createMany({
    data: operations.map(({ author, plan, summary, named: _, ...columns }) => ({
      ...columns,
      ...authorColumns(author),
      operatorId: author.operatorId,
      summary: textColumn(summary || sentenceOf(columns.kind)),
      plan: sealPlan(core, columns.id, plan),
    })),
  })
  const results = operations.flatMap(({ id: operationId, named = [] }) =>
    named.map(({ given: member, inboxId, failure }, position) => {
      const errorMessage = failure && textColumn(failure.message)
      return { operationId, position, member, inboxId, errorCode: failure?.code, errorMessage }
    }),
  )
  if (results.length === 0) return
  await tx.$executeRaw`
    INSERT INTO "OperationResult" ("operationId", position, member, "inboxId", "errorCode", "errorMessage")
    SELECT "operationId", position, member, "inboxId", "errorCode", "errorMessage"
    FROM jsonb_populate_recordset(NULL::"OperationResult", ${JSON.stringify(results)}::jsonb)`
}

/** Stores an operation together with the note that its group has work, so that it runs even if its job is lost. */
export async function enqueueOperation(
  core: Core,
  tx: Transaction,
  operation: NewOperation & { groupId: string },
): Promise<void> {
  await insertOperations(core, tx, [operation])
  await markDue(tx, { groupId: operation.groupId })
}
