import type { Core } from '../core.ts'
import { LONG } from '../database/connect.ts'
import { OPEN } from '../operations/enqueue.ts'
import { endOperation } from '../operations/progress.ts'
import type { Lane } from '../sync/lane.ts'
import { type LaneWrite, StaleLane } from '../sync/write-lane.ts'
import { declareRestore } from './declare.ts'
import { predatesRestore } from './doubt.ts'

/** Something on the network that the lane's own leaf signed, and that the database does not know. */
export interface Forgotten {
  sentAt: Date
  /** Of a message. For one that an operation sent, it is that operation's id. */
  idempotencyKey?: string
}

/** Comes before the page is stored, which is then read again in the light of it. */
export async function noticeRestore(core: Core, lane: Lane, forgotten: Forgotten[]): Promise<void> {
  const last = forgotten.at(-1)
  if (!last || lane.recovering || predatesRestore(lane, last.sentAt)) return
  await core.db.$transaction(async (tx) => {
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('restore'))`
    // Otherwise another worker has just sent it, or has just noticed the same.
    const where = { id: lane.id, version: lane.version, installation: { restoredAt: lane.restoredAt } }
    const row = await tx.lane.findFirst({ where, select: { activeSince: true } })
    if (!row) return
    await tx.lane.updateMany({ where: { id: lane.id }, data: { safeSince: null, version: { increment: 1 } } })
    // Anyone can publish an old welcome again, which says nothing about the rest of the database.
    if (row.activeSince && last.sentAt < row.activeSince) return
    const summary = `The network holds something from the bot "${lane.bot.name}" that the database does not know: it was restored from an older copy, or a second copy of it is running.`
    core.log.error({ laneId: lane.id }, summary)
    await declareRestore(core, tx, 'restore.noticed', summary)
  }, LONG)
  throw new StaleLane()
}

/** A message that was waiting in the backup, and that has gone out since, is not sent a second time. */
export async function endForgottenSends(write: LaneWrite, forgotten: Forgotten[]): Promise<void> {
  const ids = forgotten.flatMap(({ idempotencyKey }) => idempotencyKey ?? [])
  if (ids.length === 0) return
  const sent = await write.tx.operation.findMany({
    where: { id: { in: ids }, groupId: write.group.id, status: OPEN, steps: { none: { status: 'SENDING' } } },
    select: { id: true },
  })
  for (const { id } of sent) await endOperation(write, id)
}
