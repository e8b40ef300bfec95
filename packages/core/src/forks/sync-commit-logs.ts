import {
  asConversationId,
  asInboxId,
  type GroupState,
  type LogState,
  logKeyOf,
  readLog,
  sharedLogSigner,
  signVerdict,
} from '@reeve/engine'
import type { Cursor, LogRecord, NewLogRecord, Page } from '@reeve/network'
import type { Core } from '../core.ts'
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../durations.ts'
import type { CommitLog, CommitLogStatus, Prisma } from '../gen/prisma/client.ts'
import { openGroupState } from '../groups/groups.ts'
import { fileClaim } from './claims.ts'
import { planPublication } from './commit-log-plan.ts'
import { shareKeyOnce } from './share-log-key.ts'

const GROUPS_PER_RUN = 100
const RECORDS_PER_RUN = 100
const RECORDS_KEPT_MS = 30 * DAY_MS
const LAST_SEQUENCE = 2n ** 63n - 1n
const WAIT_MS = { soon: 15_000, poll: 2 * MINUTE_MS, noLane: HOUR_MS, unsupported: DAY_MS }

const WITH_LANES = {
  include: {
    group: {
      include: { lanes: { where: { status: 'ACTIVE' }, include: { installation: { select: { bot: true } } } } },
    },
  },
} satisfies Prisma.CommitLogDefaultArgs

type Log = Prisma.CommitLogGetPayload<typeof WITH_LANES>

interface Turn {
  status: CommitLogStatus
  records: NewLogRecord[]
  waitMs: number | undefined
}

/** Reads and extends the logs that are due, many groups to a call. A log that only the bots write to is not polled. */
export async function syncCommitLogs(core: Core): Promise<void> {
  const { db, network } = core
  // The lease brings a log back if this run fails.
  const lease = new Date(Date.now() + WAIT_MS.poll)
  const due = await db.$queryRaw<{ groupId: string }[]>`
    UPDATE "CommitLog" SET "dueAt" = ${lease} WHERE "groupId" IN (
      SELECT "groupId" FROM "CommitLog" WHERE "dueAt" <= now()
      ORDER BY "dueAt" LIMIT ${GROUPS_PER_RUN} FOR UPDATE SKIP LOCKED)
    RETURNING "groupId"`
  if (due.length === 0) return
  const groupId = { in: due.map((each) => each.groupId) }
  const logs = await db.commitLog.findMany({ where: { groupId }, ...WITH_LANES })

  // Two communities can share a group, so each reads from the earlier cursor. What it has read before is skipped.
  const ordered = logs.toSorted((a, b) => Number(BigInt(b.cursor) - BigInt(a.cursor)))
  const pages = await network.fetchCommitLogs(
    new Map(ordered.map(({ group, cursor }) => [asConversationId(group.conversationId), cursor as Cursor])),
  )
  const turns = new Map<string, Turn>()
  for (const log of logs) {
    const page = pages?.get(asConversationId(log.group.conversationId))
    if (page) turns.set(log.groupId, await takeTurn(core, log, page))
  }
  const isServed = await network.publishCommitLog([...turns.values()].flatMap(({ records }) => records))

  const results = logs.map(({ groupId }) => {
    const turn = turns.get(groupId)
    const unserved = !turn || (!isServed && turn.records.length > 0)
    const { status, waitMs } = unserved ? { status: 'UNSUPPORTED', waitMs: WAIT_MS.unsupported } : turn
    return { groupId, status, dueAt: waitMs === undefined ? null : new Date(Date.now() + waitMs) }
  })
  await db.$executeRaw`
    UPDATE "CommitLog" log SET status = r.status,
      "dueAt" = CASE WHEN log."dueAt" = ${lease} THEN r."dueAt" ELSE log."dueAt" END
    FROM jsonb_to_recordset(${JSON.stringify(results)}::jsonb)
      AS r ("groupId" text, status "CommitLogStatus", "dueAt" timestamptz)
    WHERE log."groupId" = r."groupId"`
  await db.commitRecord.deleteMany({
    where: { lane: { groupId }, readAt: { lt: new Date(Date.now() - RECORDS_KEPT_MS) } },
  })
}

async function takeTurn(core: Core, log: Log, page: Page<LogRecord>): Promise<Turn> {
  const { group } = log
  const lane = group.lanes.find(({ id }) => id === group.actingLaneId)
  const state = openGroupState(core, group)
  const read = await readPage(core, log, page, state)
  const { bot } = lane?.installation ?? {}
  if (!lane || !bot) return { status: log.status, records: [], waitMs: page.more ? 0 : WAIT_MS.noLane }
  if (page.more) return { status: log.status, records: [], waitMs: 0 }
  if (!state.superAdmins.has(asInboxId(bot.inboxId))) return { status: 'READING', records: [], waitMs: WAIT_MS.poll }
  // Members' apps believe the first writer, so a bot that may be the forked one keeps quiet.
  if (lane.mayBeForked) return { status: log.status, records: [], waitMs: WAIT_MS.poll }

  const shared = sharedLogSigner(state)
  const own = core.vault.derive(`commit log ${group.conversationId}`)
  if (!log.keyShared && read.key === logKeyOf(own) && (!shared || logKeyOf(shared) !== read.key)) {
    await shareKeyOnce(core, group, bot, own)
  }
  const after = read.head?.sequence ?? 0n
  const unpublished = await core.db.commitRecord.findMany({
    where: { laneId: lane.id, sequence: { gt: after < LAST_SEQUENCE ? after : LAST_SEQUENCE } },
    orderBy: { sequence: 'asc' },
    take: RECORDS_PER_RUN,
  })
  const { status, signer, verdicts } = planPublication(read, shared ? [shared, own] : [own], unpublished)
  const id = asConversationId(group.conversationId)
  const records = signer ? verdicts.map((verdict) => ({ id, ...signVerdict(id, verdict, signer) })) : []

  const ourBots = new Set(group.lanes.map(({ installation }) => asInboxId(installation.bot.inboxId)))
  const polled = state.superAdmins.isSubsetOf(ourBots) ? undefined : WAIT_MS.poll
  return { status, records, waitMs: records.length > 0 ? WAIT_MS.soon : polled }
}

async function readPage({ db }: Core, log: Log, { items }: Page<LogRecord>, state: GroupState): Promise<LogState> {
  const before = stateOf(log)
  const last = items.at(-1)
  if (!last || BigInt(last.cursor) <= BigInt(log.cursor)) return before
  const { key, head } = readLog(asConversationId(log.group.conversationId), before, items)

  // Anyone can start a log. Only one under the key that members share says anything about the group.
  const shared = sharedLogSigner(state)
  if (head && head !== before.head && shared && logKeyOf(shared) === key) {
    await fileClaim(db, log.groupId, head, { evidence: 'COMMIT_LOG' })
  }
  await db.commitLog.updateMany({
    where: { groupId: log.groupId },
    data: {
      ...{ key, cursor: last.cursor },
      ...(head && {
        headSequence: String(head.sequence),
        headEpoch: String(head.epoch),
        headAuthenticator: head.authenticator,
      }),
    },
  })
  return { key, head }
}

function stateOf({ key, headSequence, headEpoch, headAuthenticator: authenticator }: CommitLog): LogState {
  const known = headSequence !== null && headEpoch !== null && authenticator !== null
  return {
    key: key ?? undefined,
    head: known ? { sequence: BigInt(headSequence), epoch: BigInt(headEpoch), authenticator } : undefined,
  }
}
