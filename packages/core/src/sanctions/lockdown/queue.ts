import { type Author, botAuthor } from '../../access/actor.ts'
import type { Core } from '../../core.ts'
import type { Transaction } from '../../database/connect.ts'
import { newId } from '../../database/ids.ts'
import { MINUTE_MS } from '../../durations.ts'
import type { Sanction } from '../../gen/prisma/client.ts'
import { insertOperations, planned, UNFINISHED } from '../../operations/enqueue.ts'
import type { Wake } from '../../sync/jobs.ts'
import type { Entry } from '../docket.ts'
import type { Facts } from '../facts.ts'
import { isLockedDown } from '../in-force.ts'
import type { Authority } from '../order.ts'
import { liftLockdown, lockDown } from './planners.ts'

const RETRY_AFTER_MS = 10 * MINUTE_MS

export async function queueLockdowns(
  core: Core,
  tx: Transaction,
  { venues }: Facts,
  { communityId, author }: Authority,
  entries: Entry[],
): Promise<Wake> {
  const locked = entries.flatMap(({ sanction: { kind, groupId } }) =>
    kind === 'LOCKDOWN' ? (venues.get(groupId ?? '') ?? []) : [],
  )
  if (locked.length === 0) return []
  await insertOperations(
    core,
    tx,
    locked.map(({ id: groupId }) => ({ id: newId(), communityId, groupId, author, ...planned(lockDown, null) })),
  )
  return locked.map(({ laneId }) => ['lane', laneId])
}

export function groupsLockedBy(sanctions: readonly Sanction[]): string[] {
  return sanctions.flatMap(({ kind, groupId }) => (kind === 'LOCKDOWN' && groupId ? groupId : []))
}

/** For groups whose last lockdown has ended. A lift that fails is tried again by the sweep, until it works. */
export async function queueLifts(core: Core, tx: Transaction, groupIds: string[], author?: Author): Promise<Wake> {
  const wake: Wake = []
  for (const groupId of groupIds) {
    if (await isLockedDown(tx, groupId)) continue
    const last = await tx.operation.findFirst({
      where: { groupId, kind: { in: ['LOCK_DOWN', 'LIFT_LOCKDOWN'] } },
      orderBy: { position: 'desc' },
    })
    const isFresh = (last?.finishedAt?.getTime() ?? 0) > Date.now() - RETRY_AFTER_MS
    if (last?.kind === 'LIFT_LOCKDOWN' && (isFresh || UNFINISHED.in.includes(last.status))) continue

    const { communityId, actingLaneId } = await tx.group.findUniqueOrThrow({ where: { id: groupId } })
    const lane = await tx.lane.findUnique({
      where: { id: actingLaneId, status: 'ACTIVE' },
      select: { installation: { select: { bot: { select: { id: true, name: true } } } } },
    })
    if (!lane) continue
    const by = author ?? botAuthor(lane.installation.bot)
    await insertOperations(core, tx, [
      { id: newId(), communityId, groupId, author: by, ...planned(liftLockdown, null) },
    ])
    wake.push(['lane', actingLaneId])
  }
  return wake
}
