import { toHex } from '@reeve/engine'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { electActingLane } from '../groups/acting-lane.ts'
import { project, projectionOf } from '../groups/projection.ts'
import type { Agenda } from './agenda.ts'
import type { ActiveLane, Lane } from './lane.ts'
import { writeLane } from './write-lane.ts'

/** Whether another of the community's installations follows this group. */
export async function hasActiveSibling(tx: Transaction, { id, groupId }: Lane): Promise<boolean> {
  return (await tx.lane.count({ where: { groupId, status: 'ACTIVE', id: { not: id } } })) > 0
}

/** A lane that joined at a later epoch than the last of its siblings reached has no commit that links the two. */
export async function takeOverProjection(
  core: Core,
  lane: ActiveLane,
  { projected }: Agenda,
): Promise<Lane | undefined> {
  if (projected === toHex(lane.conversation.epochAuthenticator)) return undefined
  const orphaned = await core.db.group.count({
    where: {
      id: lane.groupId,
      epochAuthenticator: { not: toHex(lane.conversation.epochAuthenticator) },
      lanes: { none: { status: 'ACTIVE', id: { not: lane.id } } },
    },
  })
  if (orphaned === 0) return undefined
  return writeLane(core, lane, {}, async (write) => {
    await project(write, projectionOf(lane.conversation, new Date()))
    await electActingLane(write)
  })
}
