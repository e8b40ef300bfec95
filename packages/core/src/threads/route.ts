import { isAfter } from '@reeve/network'
import type { Core } from '../core.ts'
import { lockGroup } from '../groups/lock.ts'
import { receiveWelcomes } from '../invitations/receive-welcomes.ts'
import { OPEN } from '../operations/enqueue.ts'
import { markDue, wakeLanes } from '../sync/due.ts'
import type { Lane } from '../sync/lane.ts'
import type { OpenOperation } from '../sync/move.ts'
import { chooseLane, type DmLane, healthyLanes } from './choose-lane.ts'
import { type Pair, pairOfLane } from './pair.ts'

/** A message that has waited longer, as through an outage, may have been overtaken by what the bot has not read. */
const FRESH_MS = 5000
const WELCOME_ROUNDS = 5

/**
 * Asked before each step of a direct message, so that even one that was queued goes to the pair's most recently used
 * healthy group. Returns nothing if this lane is to take the step.
 */
export async function routeLetter(
  core: Core,
  lane: Lane,
  operation: OpenOperation,
): Promise<Lane | 'waiting' | undefined> {
  const pair = operation.kind === 'SEND_DIRECT_MESSAGE' ? await pairOfLane(core.db, lane) : undefined
  if (!pair) return undefined
  if (await isBehindAnother(core, pair, operation)) return 'waiting'

  let best = await chooseLane(core, pair)
  if (best.blank || Date.now() - operation.createdAt.getTime() > FRESH_MS) {
    await readWelcomes(core, lane)
    if (await hasUnreadSiblings(core, pair, lane)) return 'waiting'
    best = await chooseLane(core, pair)
  }
  if (best.id === lane.id) return undefined
  await handOver(core, lane, best)
  return lane
}

/** An earlier message is still under way in another of the pair's groups. */
async function isBehindAnother({ db }: Core, pair: Pair, { position }: OpenOperation): Promise<boolean> {
  const [earlier] = await db.$queryRaw<{ id: string }[]>`
    SELECT o.id FROM "Group" g
    JOIN "Operation" o ON o."groupId" = g.id AND o.status IN ('PENDING', 'RUNNING') AND o.position < ${position}
    JOIN "Lane" l ON l.id = o."laneId" JOIN "Installation" i ON i.id = l."installationId"
    WHERE g."communityId" = ${pair.communityId} AND g."dmId" = ${pair.dmId} AND i."botId" = ${pair.botId}
      AND o.kind = 'SEND_DIRECT_MESSAGE' AND NOT o.held
    LIMIT 1`
  return earlier !== undefined
}

/** A run that another worker overtakes ends early, so it is repeated until the cursor rests. */
async function readWelcomes(core: Core, { keys }: Lane): Promise<void> {
  let cursor: string | undefined
  for (let round = 0; round < WELCOME_ROUNDS; round++) {
    const where = { id: keys.installationId }
    const installation = await core.db.installation.findUniqueOrThrow({ where, include: { bot: true } })
    if (installation.welcomeCursor === cursor || installation.revokedAt) return
    cursor = installation.welcomeCursor
    await receiveWelcomes(core, installation)
  }
}

/** A sibling that keeps failing is not waited for. */
async function hasUnreadSiblings(core: Core, pair: Pair, own: Lane): Promise<boolean> {
  const { communityId, dmId, botId } = pair
  const invited = await core.db.invitation.count({
    where: { status: 'RECEIVED', lane: { failures: 0, installation: { botId }, group: { communityId, dmId } } },
  })
  if (invited > 0) return true

  const siblings = (await healthyLanes(core.db, pair)).filter(
    ({ groupId, blank, failures }) => groupId !== own.groupId && !blank && failures === 0,
  )
  if (siblings.length === 0) return false
  const newest = await core.network.newestCursors(siblings.map(({ conversationId }) => conversationId))
  const behind = siblings.filter(({ conversationId, cursor }) => isAfter(newest?.get(conversationId) ?? cursor, cursor))
  wakeLanes(core, behind)
  return behind.length > 0
}

/** Moves every message that waits in this lane. One with a step in the outbox stays until that has landed. */
async function handOver(core: Core, from: Lane, to: DmLane): Promise<void> {
  await core.db.$transaction(async (tx) => {
    for (const groupId of [from.groupId, to.groupId].sort()) await lockGroup(tx, groupId)
    await tx.operation.updateMany({
      where: {
        ...{ groupId: from.groupId, kind: 'SEND_DIRECT_MESSAGE', status: OPEN },
        OR: from.acting ? [{ laneId: from.id }, { laneId: null }] : [{ laneId: from.id }],
        steps: { none: { status: 'SENDING' } },
      },
      data: { groupId: to.groupId, laneId: to.id, waitingSince: null },
    })
    await markDue(tx, { id: to.id })
  })
  wakeLanes(core, [to])
}
