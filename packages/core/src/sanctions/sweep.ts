import { authorOf } from '../access/actor.ts'
import { appendAudit } from '../audit/append.ts'
import type { Core } from '../core.ts'
import { wakeLanes } from '../sync/due.ts'
import { groupsLockedBy, queueLifts } from './lockdown/queue.ts'
import { cancelRemovals } from './removals/cancel.ts'
import { auditOfEnd } from './words.ts'

const ENDS_PER_SWEEP = 1000

interface Work {
  kind: 'expire' | 'unlock' | 'wake'
  id: string
}

/**
 * Ends what has run out. It also stands in for `markDue`, which a sanction cannot use: one that is imposed in a
 * lane's transaction may not lock the lanes of other groups.
 */
export async function sweepSanctions(core: Core): Promise<void> {
  const work = await core.db.$queryRaw<Work[]>`
    SELECT DISTINCT 'expire' AS kind, "communityId" AS id FROM "Sanction" WHERE "end" IS NULL AND "expiresAt" <= now()
    UNION ALL
    SELECT 'unlock', g.id FROM "Group" g JOIN "Lane" l ON l.id = g."actingLaneId"
    WHERE g."lockedDown" AND l.status = 'ACTIVE' AND NOT EXISTS (
      SELECT FROM "Sanction" s WHERE s."groupId" = g.id AND s.kind = 'LOCKDOWN' AND s."end" IS NULL)
    UNION ALL
    SELECT 'wake', l.id FROM "Lane" l WHERE l."dueAt" IS NULL AND l."groupId" IN (
      SELECT "groupId" FROM "Deletion" WHERE status IN ('QUEUED', 'SENDING')
      UNION SELECT "groupId" FROM "Operation"
      WHERE kind IN ('REMOVE_SANCTIONED', 'ADD_BACK', 'LOCK_DOWN', 'LIFT_LOCKDOWN')
        AND status IN ('PENDING', 'RUNNING') AND NOT held)`

  const { expire = [], unlock = [], wake = [] } = Object.groupBy(work, ({ kind }) => kind)
  wakeLanes(core, wake)
  for (const { id } of expire) await endExpired(core, id)
  for (const { id } of unlock) {
    core.jobs.addAll(await core.db.$transaction((tx) => queueLifts(core, tx, [id])))
  }
}

async function endExpired(core: Core, communityId: string): Promise<void> {
  const wake = await core.db.$transaction(async (tx) => {
    const ended = await tx.sanction.updateManyAndReturn({
      where: { communityId, end: null, expiresAt: { lte: new Date() } },
      data: { end: 'EXPIRED', endedAt: new Date() },
      limit: ENDS_PER_SWEEP,
    })
    const jobs = [
      ...(await cancelRemovals(tx, { sanctionId: { in: ended.map(({ id }) => id) } })),
      ...(await queueLifts(core, tx, groupsLockedBy(ended))),
    ]
    const noted = ended.filter(({ kind }) => kind !== 'STRIKE')
    await appendAudit(
      core,
      tx,
      communityId,
      noted.map((sanction) => auditOfEnd(authorOf(sanction), sanction, 'EXPIRED')),
    )
    return jobs
  })
  core.jobs.addAll(wake)
}
