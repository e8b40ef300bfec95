import type { GroupState } from '@reeve/engine'
import type { Operation } from '../gen/prisma/client.ts'
import { markDue } from '../sync/due.ts'
import type { LaneWrite } from '../sync/write-lane.ts'
import { bannedMembersOf } from './bans/banned.ts'
import { noteLockdown } from './lockdown/planners.ts'

/** What a commit means for sanctions. `operation` is the one that made it, if it is Reeve's. */
export async function noteSanctions(
  write: LaneWrite,
  before: GroupState,
  after: GroupState,
  operation: Operation | null,
): Promise<void> {
  const { tx, lane, group } = write
  if (lane.isDm) return
  if (operation?.kind === 'LOCK_DOWN') return noteLockdown(tx, group.id, before.policies, after.policies)
  if (operation?.kind === 'REMOVE_SANCTIONED') {
    const gone = [...before.members.keys()].filter((member) => !after.members.has(member))
    await tx.removal.updateMany({
      where: { operationId: operation.id, inboxId: { in: gone } },
      data: { removedAt: new Date() },
    })
  }

  // Someone came or linked an address, or the bot may now remove someone whom it could not.
  const mayMatter = !operation || [...after.members].some(([id, sequenceId]) => before.members.get(id) !== sequenceId)
  if (!mayMatter && operation.kind !== 'SET_ROLE' && operation.kind !== 'SET_POLICIES') return
  const banned = await bannedMembersOf(tx, lane.community.id, group.id)
  if (banned.length > 0) await markDue(tx, { id: group.actingLaneId })
}
