import { authorOf } from '../access/actor.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { newId } from '../database/ids.ts'
import type { Operation } from '../gen/prisma/client.ts'
import { insertOperations } from '../operations/enqueue.ts'
import type { Assignment, FleetRun } from './definition.ts'

/** Children act with their parent's author and approval. A stage has one for each group, however often it asks. */
export async function insertAssignments(
  core: Core,
  tx: Transaction,
  parent: Operation,
  assignments: Assignment[],
): Promise<void> {
  const keyOf = ({ stage, groupId }: Assignment): string => `${stage}/${groupId}`
  const existing = await tx.operation.findMany({ where: { parentId: parent.id }, select: { key: true } })
  const taken = new Set(existing.map(({ key }) => key))

  await insertOperations(
    core,
    tx,
    assignments
      .filter((assignment) => !taken.has(keyOf(assignment)))
      .map(({ auxiliary = false, ...assignment }) => ({
        ...assignment,
        id: newId(),
        communityId: parent.communityId,
        parentId: parent.id,
        key: keyOf(assignment),
        held: true,
        counts: !auxiliary,
        author: { ...authorOf(parent), operatorId: parent.operatorId ?? undefined },
        approvedBy: parent.approvedBy,
      })),
  )
}

export async function assign({ core, operation, write }: FleetRun, assignments: Assignment[]): Promise<void> {
  if (assignments.length === 0) return
  await write(async (tx) => void (await insertAssignments(core, tx, operation, assignments)))
}
