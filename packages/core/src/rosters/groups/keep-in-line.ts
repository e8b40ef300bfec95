import { botAuthor } from '../../access/actor.ts'
import type { Core } from '../../core.ts'
import type { Transaction } from '../../database/connect.ts'
import { newId } from '../../database/ids.ts'
import { HOUR_MS, MINUTE_MS } from '../../durations.ts'
import type { Roster, RosterAttachment } from '../../gen/prisma/client.ts'
import { GROUP_QUERY, type Group, toGroup } from '../../groups/groups.ts'
import { lockGroup } from '../../groups/lock.ts'
import { enqueueOperation } from '../../operations/enqueue.ts'
import type { Wake } from '../../sync/jobs.ts'
import { withDeltas } from '../exchange/lag.ts'
import { isCutOff } from '../rosters.ts'
import { compare } from './compare.ts'
import { differencesOf } from './differences.ts'
import { followRoster, mending } from './follow-roster.ts'
import { placeHolds } from './holds.ts'
import { askWhoLeft, noteArrival } from './leavers.ts'
import { TURN_MS, waitForTurnMs } from './turns.ts'

const SOON_MS = 1000
const AFTER_FAILURE_MS = 10 * MINUTE_MS
/** Nothing tells the roster when a ban ends. */
const BAN_RECHECK_MS = MINUTE_MS

type Attachment = RosterAttachment & { roster: Roster }
type Next = Partial<Pick<RosterAttachment, 'operationId' | 'waitingSince' | 'problem'>> & { dueAt: Date | null }

/** Compares an attached group with its roster, and starts an operation if it differs and this bot's turn has come. */
export async function keepInLine(core: Core, groupId: string): Promise<void> {
  const wake = await core.db.$transaction(async (tx): Promise<Wake> => {
    const { actingLaneId } = await lockGroup(tx, groupId)
    // Locked before the roster is read, so that a change to it either shows here or marks the group due afterwards.
    await tx.$executeRaw`SELECT FROM "RosterAttachment" WHERE "groupId" = ${groupId} FOR NO KEY UPDATE`
    const attachment = await tx.rosterAttachment.findUnique({ where: { groupId }, include: { roster: true } })
    if (!attachment) return []
    const { roster } = attachment
    const group = toGroup(core, await tx.group.findUniqueOrThrow({ where: { id: groupId }, ...GROUP_QUERY }))
    const { askAt, wake } = await askWhoLeft(core, tx, await noteArrival(tx, attachment, roster, group), roster, group)
    const next = (await awaitOperation(tx, attachment)) ?? {
      operationId: null,
      ...(await mend(core, tx, attachment, group)),
    }
    const dueAt = askAt && (next.dueAt === null || askAt < next.dueAt) ? askAt : next.dueAt
    await tx.rosterAttachment.updateMany({ where: { groupId }, data: { ...next, dueAt } })
    return next.operationId ? [...wake, ['lane', actingLaneId]] : wake
  })
  core.jobs.addAll(wake)
}

function after(ms: number): Date {
  return new Date(Date.now() + ms)
}

/** Undefined once the last operation has ended, and leaves nothing to wait for. */
async function awaitOperation(tx: Transaction, { groupId, operationId }: Attachment): Promise<Next | undefined> {
  if (!operationId) return undefined
  const operation = await tx.operation.findUnique({ where: { id: operationId }, include: { results: true } })
  if (!operation) return undefined
  if (!operation.finishedAt) return { dueAt: after(SOON_MS) }

  const failed = operation.results.filter(({ errorCode }) => errorCode !== null)
  const unreachable = failed.filter(
    ({ errorCode }) => errorCode === 'NOT_REGISTERED' || errorCode === 'NO_USABLE_DEVICE',
  )
  await placeHolds(
    tx,
    groupId,
    unreachable.flatMap(({ inboxId }) => inboxId ?? []),
    'UNREACHABLE',
    HOUR_MS,
  )

  // Whatever else went wrong would go wrong again at once.
  const other = failed.find((result) => !unreachable.includes(result) && result.errorCode !== 'BANNED')
  const wholly = failed.length === 0 ? operation.errorMessage : null
  const problem = operation.status === 'CANCELLED' ? 'An operator cancelled it.' : (other?.errorMessage ?? wholly)
  return problem ? { operationId: null, problem, dueAt: after(AFTER_FAILURE_MS) } : undefined
}

async function mend(core: Core, tx: Transaction, attachment: Attachment, group: Group): Promise<Next> {
  const { groupId, roster } = attachment
  const holder = await tx.bot.findUniqueOrThrow({ where: { id: roster.botId }, select: { inboxId: true } })
  const atRest = { waitingSince: null, problem: null }
  if (await isCutOff(tx, roster, holder.inboxId)) return { ...atRest, dueAt: null }
  if (group.status !== 'ACTIVE') return { ...atRest, dueAt: after(MINUTE_MS) }

  const comparison = await compare(tx, roster, group)
  const differences = differencesOf(comparison)
  if (differences.every(({ obstacle }) => obstacle)) {
    const ends = comparison.holds.flatMap(({ until }) => until?.getTime() ?? [])
    if (comparison.banned.size > 0) ends.push(Date.now() + BAN_RECHECK_MS)
    return { ...atRest, dueAt: ends.length > 0 ? new Date(ends.reduce((a, b) => Math.min(a, b))) : null }
  }

  const waitingSince = attachment.waitingSince ?? new Date()
  const turn = new Date(waitingSince.getTime() + (await waitMs(tx, attachment, group, holder.inboxId)))
  if (turn > new Date()) return { waitingSince, dueAt: turn }

  const id = newId()
  const { communityId, name } = roster
  await enqueueOperation(core, tx, {
    id,
    communityId,
    groupId,
    author: botAuthor(group.bot),
    ...mending(name, differences),
  })
  return { ...atRest, operationId: id, dueAt: after(SOON_MS) }
}

async function waitMs(tx: Transaction, attachment: Attachment, { state }: Group, holder: string): Promise<number> {
  const { roster, changedBy, waitingSince } = attachment
  const rows = await tx.rosterPeer.findMany({ where: { rosterId: roster.id, heardAt: { not: null } } })
  const peers = await withDeltas(tx, [roster], rows)
  const present = new Set<string>(state.members.keys())
  const turnMs = waitForTurnMs(
    holder,
    peers.flatMap(({ inboxId }) => (present.has(inboxId) ? inboxId : [])),
    changedBy,
  )

  // Half a history would throw out those whom the other half adds. A peer that only claims to be ahead delays one turn.
  const isCatchingUp = peers.some(({ inboxId, delta }) => delta.isAhead && roster.admins.includes(inboxId))
  const sinceLastUpdate = roster.changedAt.getTime() - (waitingSince?.getTime() ?? Date.now())
  return Math.max(turnMs, isCatchingUp ? Math.max(0, sinceLastUpdate) + TURN_MS : 0)
}

/** For a group that no longer follows the roster. One that has begun ends by itself. */
export async function cancelMending(tx: Transaction, groupId: string): Promise<void> {
  await tx.operation.updateMany({
    where: { groupId, kind: followRoster.kind, status: 'PENDING' },
    data: { status: 'CANCELLED', plan: null, finishedAt: new Date() },
  })
}
