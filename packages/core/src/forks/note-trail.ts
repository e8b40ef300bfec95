import { sequenceOf } from '@reeve/network'
import { newId } from '../database/ids.ts'
import { epochColumns } from '../sync/mls-parts.ts'
import type { LaneWrite } from '../sync/write-lane.ts'
import { endFork } from './end-fork.ts'
import { DECISIVE } from './judge-doubt.ts'
import type { WeighedTrail } from './trail.ts'

/** Commits gather for this long, and a doubt about them has time to arise, before their verdicts are published. */
const PUBLISH_AFTER_MS = 15_000

/** DMs keep no record: a forked one is left for a new one. */
export async function noteTrail(write: LaneWrite, { commits, refutes, weight }: WeighedTrail): Promise<void> {
  const { tx, lane } = write
  if (lane.isDm) return
  if (commits.length > 0) {
    await tx.commitRecord.createMany({
      data: commits.map((each) => ({ ...each, laneId: lane.id })),
      skipDuplicates: true,
    })
    await markLogDue(write)
  }
  if (refutes) await tx.fork.deleteMany({ where: { openLaneId: lane.id } })

  const isProven = lane.status === 'FORKED'
  if (weight === 0 && !isProven) return
  const now = new Date()
  const added = Math.min(weight, DECISIVE)
  const found = { dueAt: now, ...(isProven && { evidence: 'OWN_COMMIT' as const, stoppedAt: now }) }
  await tx.fork.upsert({
    where: { openLaneId: lane.id },
    create: { id: newId(), laneId: lane.id, openLaneId: lane.id, evidence: 'TRAFFIC', weight: added, ...found },
    update: { weight: { increment: added }, ...found },
    select: { id: true },
  })
}

/** A welcome ends any fork, and the lane's record of commits starts again from it. */
export async function noteWelcome(write: LaneWrite): Promise<void> {
  const { tx, lane } = write
  if (lane.isDm || !lane.conversation) return
  await endFork(write, 'READDED')

  const { epoch, epochAuthenticator: authenticator } = epochColumns(lane.conversation)
  await tx.commitRecord.deleteMany({ where: { laneId: lane.id } })
  await tx.commitRecord.createMany({
    data: { laneId: lane.id, sequence: sequenceOf(lane.cursor), outcome: 'JOINED', before: '', epoch, authenticator },
  })
  await markLogDue(write)
}

async function markLogDue({ tx, group }: LaneWrite): Promise<void> {
  // It always moves, so that a run under way can tell that there is more to do.
  await tx.$executeRaw`
    INSERT INTO "CommitLog" AS log ("groupId", "dueAt") VALUES (${group.id}, ${new Date(Date.now() + PUBLISH_AFTER_MS)})
    ON CONFLICT ("groupId") DO UPDATE SET "dueAt" = least(log."dueAt" - interval '1 millisecond', excluded."dueAt")`
}
