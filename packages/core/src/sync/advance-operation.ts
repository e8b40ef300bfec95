import type { Core } from '../core.ts'
import type { OperationKind } from '../gen/prisma/client.ts'
import { whyUnavailable } from '../groups/unavailable.ts'
import { OPEN } from '../operations/enqueue.ts'
import { MODERATION, urgencyOf } from '../scaling/urgency.ts'
import { routeLetter } from '../threads/route.ts'
import { isActive, type Lane } from './lane.ts'
import { ending, type OpenOperation } from './move.ts'
import { planMove } from './plan-move.ts'
import { StaleLane, writeLane } from './write-lane.ts'

/** A group's operations run one at a time, in the order they were asked for. */
export async function nextOperation(
  { db }: Core,
  lane: Lane,
  kinds?: OperationKind[],
): Promise<OpenOperation | undefined> {
  const ours = lane.acting ? [{ laneId: lane.id }, { laneId: null }] : [{ laneId: lane.id }]
  const operation = await db.operation.findFirst({
    where: { groupId: lane.groupId, status: OPEN, held: false, OR: ours, kind: kinds && { in: kinds } },
    orderBy: { position: 'asc' },
    include: { results: true, steps: true },
  })
  return operation ?? undefined
}

/** Moderation goes ahead of a fleet operation's work, and of whatever has to wait for the network's budget. */
export async function chooseOperation(core: Core, lane: Lane): Promise<OpenOperation | 'over-budget' | undefined> {
  const first = await nextOperation(core, lane)
  if (!first || first.steps.some(({ status }) => status === 'SENDING')) return first
  const urgency = urgencyOf(first)
  const allowed = await core.budgets.allows(urgency)
  if (allowed && urgency !== 'bulk') return first
  return (await nextOperation(core, lane, MODERATION)) ?? (allowed ? first : 'over-budget')
}

/** Plans one step from the lane's present state and stores it. Publishing comes after, from the outbox. */
export async function advanceOperation(core: Core, lane: Lane, operation: OpenOperation): Promise<Lane | 'waiting'> {
  const routed = await routeLetter(core, lane, operation)
  if (routed) return routed

  const move = isActive(lane) ? await planMove(core, lane, operation) : ending(operation, whyUnavailable(lane))
  if (move === 'waiting') return move

  return writeLane(core, lane, move.change ?? {}, async (write) => {
    const { count } = await write.tx.operation.updateMany({
      where: { id: operation.id, groupId: lane.groupId, laneId: operation.laneId, status: OPEN },
      data: { status: 'RUNNING', waitingSince: null, ...move.operation },
    })
    // It was cancelled or moved, or another of the community's bots acts here now.
    if (count === 0 || (operation.laneId === null && write.group.actingLaneId !== lane.id)) throw new StaleLane()
    await move.store?.(write)
  })
}
