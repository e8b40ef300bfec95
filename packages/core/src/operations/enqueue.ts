import { type Author, authorColumns } from '../access/actor.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import type { OperationStatus } from '../gen/prisma/client.ts'
import { markDue } from '../sync/due.ts'
import { places } from '../vault/places.ts'
import type { Planner } from './definition.ts'
import type { NamedMember } from './named-members.ts'

export const OPEN: { in: OperationStatus[] } = { in: ['PENDING', 'RUNNING'] }

export interface NewOperation<Plan> {
  id: string
  group: { id: string; communityId: string }
  /** Only this lane may run it. */
  laneId?: string
  author: Author
  planner: Planner<Plan>
  plan: Plan
  named?: readonly NamedMember[]
}

/** Stores an operation together with the note that its group has work, so that it runs even if its job is lost. */
export async function enqueueOperation<Plan>(
  { vault }: Core,
  tx: Transaction,
  operation: NewOperation<Plan>,
): Promise<void> {
  const { id, group, laneId, author, planner, plan, named = [] } = operation
  const results = named.map(({ given, inboxId, failure }, position) => ({
    position,
    member: given,
    inboxId,
    errorCode: failure?.code,
    errorMessage: failure?.message,
  }))
  await tx.operation.create({
    data: {
      id,
      communityId: group.communityId,
      groupId: group.id,
      laneId,
      kind: planner.kind,
      plan: vault.seal(Buffer.from(JSON.stringify(plan)), places.plan(id)),
      ...authorColumns(author),
      results: { createMany: { data: results } },
    },
    select: { id: true },
  })
  await markDue(tx, { groupId: group.id })
}
