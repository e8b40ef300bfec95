import { appendAudit } from '../audit/append.ts'
import type { Core } from '../core.ts'
import { lockGroup } from '../groups/lock.ts'
import type { Lane } from '../sync/lane.ts'
import type { LaneWrite } from '../sync/write-lane.ts'

/**
 * Like `writeLane`, for what leaves MLS state alone. It needs no fence, and so never sends a busy lane back to its
 * start.
 */
export async function writeGroup(core: Core, lane: Lane, effects: (write: LaneWrite) => Promise<void>): Promise<void> {
  const { groupId, community } = lane
  const { audit, wake }: Pick<LaneWrite, 'audit' | 'wake'> = { audit: [], wake: [] }
  await core.db.$transaction(async (tx) => {
    await effects({ core, tx, lane, audit, wake, group: await lockGroup(tx, groupId) })
    await appendAudit(
      core,
      tx,
      community.id,
      audit.map((event) => ({ ...event, groupId })),
    )
  })
  core.jobs.addAll(wake)
}
