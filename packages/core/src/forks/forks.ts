import type { Actor } from '../access/actor.ts'
import { authorise, authoriseList, may } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { isId } from '../database/ids.ts'
import { ID_KEY, type Page, type PageRequest, readPage } from '../database/paging.ts'
import { idsOf, readPages } from '../database/paging-each.ts'
import type { CommitLogStatus, Fork as ForkRow, Prisma } from '../gen/prisma/client.ts'
import type { Group } from '../groups/groups.ts'
import { explainEvidence } from './evidence-words.ts'

export interface Fork
  extends Pick<ForkRow, 'id' | 'evidence' | 'witness' | 'noticedAt' | 'stoppedAt' | 'askedAt' | 'endedAt' | 'outcome'> {
  communityId: string
  groupId: string
  botId: string
  explanation: string
}

export interface ForkHealth {
  status: 'NO_SIGN' | 'SUSPECTED' | 'FORKED'
  open: Fork[]
  /** Who could add a forked bot again. */
  rescuers: string[]
  commitLog: CommitLogStatus
  commitLogEpoch: string | null
}

const WITH_LANE = {
  include: {
    lane: {
      select: { groupId: true, group: { select: { communityId: true } }, installation: { select: { botId: true } } },
    },
  },
} satisfies Prisma.ForkDefaultArgs

/** A claim that no check has borne out yet is most often the bot lagging by a moment. */
const SHOWN: Prisma.ForkWhereInput = { OR: [{ stoppedAt: { not: null } }, { lane: { mayBeForked: true } }] }

function toFork({ lane, ...row }: Prisma.ForkGetPayload<typeof WITH_LANE>): Fork {
  const where = { communityId: lane.group.communityId, groupId: lane.groupId, botId: lane.installation.botId }
  return { ...row, ...where, explanation: explainEvidence(row) }
}

export async function findFork({ db }: Core, actor: Actor, id: string): Promise<Fork | undefined> {
  const row = isId(id) ? await db.fork.findUnique({ where: { id }, ...WITH_LANE }) : null
  const fork = row && toFork(row)
  return fork && may(actor, 'community.read', fork.communityId, fork.groupId) ? fork : undefined
}

type ForkRequest = PageRequest & { open?: boolean | null | undefined }

function matching({ open }: ForkRequest): Prisma.ForkWhereInput {
  return { ...SHOWN, endedAt: open === true ? null : open === false ? { not: null } : undefined }
}

/** Newest first. */
export function listForks({ db }: Core, actor: Actor, communityId: string, request: ForkRequest): Promise<Page<Fork>> {
  const limit = authoriseList(actor, 'community.read', communityId)
  const where = { ...matching(request), lane: { group: { communityId, id: limit && { in: [...limit] } } } }
  return readPage(request, {
    key: ID_KEY,
    rows: (after, take) =>
      db.fork.findMany({ where: { ...where, id: { lt: after } }, orderBy: { id: 'desc' }, take, ...WITH_LANE }),
    keyOf: ({ id }) => id,
    count: () => db.fork.count({ where }),
    toNode: toFork,
  })
}

/** Forks are rare enough to be paged in memory. */
export async function forksOfEach(
  { db }: Core,
  actor: Actor,
  groups: Group[],
  request: ForkRequest,
): Promise<Map<Group, Page<Fork>>> {
  for (const { id, communityId } of groups) authorise(actor, 'community.read', communityId, id)
  const where = { ...matching(request), lane: { groupId: idsOf(groups) } }
  const rows = await db.fork.findMany({ where, orderBy: { id: 'desc' }, ...WITH_LANE })
  const forks = Map.groupBy(rows.map(toFork), ({ groupId }) => groupId)
  return readPages(groups, request, {
    key: ID_KEY,
    rows: async (after) => (group) => (forks.get(group.id) ?? []).filter(({ id }) => !after || id < after),
    keyOf: ({ id }: Fork) => id,
    counts: async () => (group) => forks.get(group.id)?.length ?? 0,
    toNode: (fork) => fork,
  })
}

export async function forkHealthOf({ db }: Core, _actor: Actor, groups: Group[]): Promise<Map<Group, ForkHealth>> {
  const groupId = idsOf(groups)
  const [rows, logs] = await Promise.all([
    db.fork.findMany({ where: { ...SHOWN, endedAt: null, lane: { groupId } }, orderBy: { id: 'asc' }, ...WITH_LANE }),
    db.commitLog.findMany({ where: { groupId } }),
  ])
  const forks = Map.groupBy(rows.map(toFork), (fork) => fork.groupId)
  const logOf = new Map(logs.map((log) => [log.groupId, log]))
  return new Map(
    groups.map((group) => {
      const open = forks.get(group.id) ?? []
      const stopped = new Set(group.lanes.filter(({ status }) => status !== 'ACTIVE').map(({ bot }) => bot.inboxId))
      const isForked = group.lanes.some(({ status }) => status === 'FORKED')
      const { superAdmins, devices } = group.state
      const log = logOf.get(group.id)
      const health: ForkHealth = {
        status: isForked ? 'FORKED' : open.length > 0 || group.mayBeForked ? 'SUSPECTED' : 'NO_SIGN',
        open,
        rescuers: [...superAdmins].filter(
          (id) => devices.has(id) && !stopped.has(id) && (isForked || id !== group.bot.inboxId),
        ),
        commitLog: log?.status ?? 'PENDING',
        commitLogEpoch: log?.headEpoch ?? null,
      }
      return [group, health]
    }),
  )
}
