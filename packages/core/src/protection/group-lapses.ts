import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { newId } from '../database/ids.ts'
import { MINUTE_MS } from '../durations.ts'
import type { Lapse, ProtectionCheck } from '../gen/prisma/client.ts'
import { openGroupState } from '../groups/groups.ts'
import { whyUnavailable } from '../groups/unavailable.ts'
import { type News, newsOfResumption, newsOfStop } from './news.ts'
import { rightsOf } from './rights.ts'

/** A role that is changed in two commits, or a bot that is removed and added again, has settled by then. */
const SETTLE_SECONDS = 3
export const STUCK_AFTER_MS = MINUTE_MS
const CHECKS_PER_PASS = 100

/** In a row: a lane's count starts again with each success. */
const STUCK_AFTER_FAILURES = 5

const STOPPED = { PAUSED: 'BOT_PAUSED', FORKED: 'BOT_FORKED', REMOVED: 'BOT_REMOVED' } as const

type Verdict = Pick<Lapse, 'communityId' | 'cause' | 'explanation' | 'lostRights'>

interface Circumstances {
  groupId: string
  lostRights: string[]
  /** In an outage every lane fails, and the community has been told why. */
  mayBeStuck: boolean
}

export async function hasDueChecks(db: Transaction): Promise<boolean> {
  const due = await db.$executeRaw`
    SELECT FROM "ProtectionCheck" WHERE at <= now() - make_interval(secs => ${SETTLE_SECONDS}) LIMIT 1`
  return due > 0
}

/** Judges the groups in which something has happened, as they are now. */
export async function checkGroups(core: Core, tx: Transaction, isOutage: boolean): Promise<News[]> {
  const checks = await tx.$queryRaw<Pick<ProtectionCheck, 'groupId' | 'lostRights' | 'at'>[]>`
    DELETE FROM "ProtectionCheck" WHERE "groupId" IN (
      SELECT "groupId" FROM "ProtectionCheck" WHERE at <= now() - make_interval(secs => ${SETTLE_SECONDS})
      ORDER BY id LIMIT ${CHECKS_PER_PASS})
    RETURNING "groupId", "lostRights", at`

  const news: News[] = []
  for (const [groupId, own] of Map.groupBy(checks, (check) => check.groupId)) {
    const where = { groupId }
    const known = await tx.lapse.findUnique({ where })
    const lostRights = [...new Set([known, ...own].flatMap((each) => each?.lostRights ?? []))]
    const verdict = await judge(core, tx, {
      groupId,
      lostRights,
      mayBeStuck: !isOutage || known?.cause === 'BOT_STUCK',
    })

    if (verdict === undefined || verdict === 'given up') {
      if (known) await tx.lapse.deleteMany({ where })
      if (known && !verdict) news.push(newsOfResumption(known, 'The bot protects the group again.'))
      continue
    }
    const hasLostMore =
      verdict.cause === 'RIGHTS_LOST' && verdict.lostRights.some((right) => !known?.lostRights.includes(right))
    const isNews = known?.cause !== verdict.cause || hasLostMore
    const since = new Date(Math.min(...own.map(({ at }) => at.getTime())))
    await tx.lapse.upsert({
      where,
      create: { id: newId(), groupId, since, ...verdict },
      update: { ...verdict, ...(isNews && { dismissed: false }) },
    })
    if (isNews) news.push(newsOfStop({ groupId, ...verdict }))
  }
  return news
}

/** Only the acting lane counts: where a standby has stepped in, protection has not stopped. */
async function judge(core: Core, tx: Transaction, given: Circumstances): Promise<Verdict | 'given up' | undefined> {
  const group = await tx.group.findUnique({ where: { id: given.groupId, dmId: null, standing: { not: 'UNTRUSTED' } } })
  const include = { installation: { select: { bot: { select: { inboxId: true } } } } }
  const lane = group && (await tx.lane.findUnique({ where: { id: group.actingLaneId }, include }))
  if (!lane || lane.status === 'INVITED') return 'given up'
  if (lane.status === 'REMOVED' && (await wasToldToLeave(tx, group.id, lane.activeSince))) return 'given up'

  const held = rightsOf(openGroupState(core, group), lane.installation.bot.inboxId)
  const lostRights = given.lostRights.filter((right) => !held.includes(right))
  const about = { communityId: group.communityId, lostRights }
  if (lane.status !== 'ACTIVE') {
    return { ...about, cause: STOPPED[lane.status], explanation: whyUnavailable(lane)?.message ?? '' }
  }
  if (given.mayBeStuck && lane.failures >= STUCK_AFTER_FAILURES && (await hasFailedForLong(tx, lane.id))) {
    const explanation = "The bot's work in this group keeps failing. The list of failed jobs has the error."
    return { ...about, cause: 'BOT_STUCK', explanation }
  }
  if (lostRights.length === 0) return undefined
  const rights = new Intl.ListFormat('en', { type: 'disjunction' }).format(lostRights)
  const explanation = `The bot can no longer ${rights}. A super admin must give it its rights back.`
  return { ...about, cause: 'RIGHTS_LOST', explanation }
}

async function wasToldToLeave(tx: Transaction, groupId: string, joinedAt: Date | null): Promise<boolean> {
  const leaves = await tx.operation.count({
    where: {
      groupId,
      kind: 'LEAVE_GROUP',
      status: { in: ['RUNNING', 'SUCCEEDED'] },
      createdAt: { gte: joinedAt ?? undefined },
    },
  })
  return leaves > 0
}

async function hasFailedForLong(tx: Transaction, subject: string): Promise<boolean> {
  const firstFailedAt = { lte: new Date(Date.now() - STUCK_AFTER_MS) }
  return (await tx.failedJob.count({ where: { kind: 'lane', subject, firstFailedAt } })) > 0
}
