import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import type { Prisma } from '../gen/prisma/client.ts'
import { isAbove } from '../versions/compare.ts'

/** The durable half of a wake-up, written with whatever made it necessary. */
export async function markDue(tx: Transaction, lanes: Prisma.LaneWhereInput): Promise<void> {
  await tx.lane.updateMany({ where: lanes, data: { dueAt: new Date(), wakeups: { increment: 1 } } })
}

export function wakeLanes({ jobs }: Core, lanes: Iterable<{ id: string }>): void {
  for (const { id } of lanes) jobs.add('lane', id)
}

export async function wakeGroup(core: Core, groupId: string): Promise<void> {
  wakeLanes(core, await core.db.lane.findMany({ where: { groupId }, select: { id: true } }))
}

/** The sweep. It rebuilds a lost queue, and brings lanes back after their back-off. */
export async function wakeDueLanes(core: Core): Promise<void> {
  const due = await core.db.lane.findMany({
    where: { dueAt: { lte: new Date() } },
    orderBy: { dueAt: 'asc' },
    take: 200,
    select: { id: true },
  })
  wakeLanes(core, due)
}

export async function markUpgradedLanesDue({ db, protocolVersion }: Core): Promise<void> {
  const paused = await db.lane.findMany({ where: { status: 'PAUSED' }, select: { id: true, pausedFor: true } })
  const ids = paused.filter(({ pausedFor }) => !isAbove(pausedFor ?? '', protocolVersion)).map(({ id }) => id)
  await markDue(db, { id: { in: ids } })
}
