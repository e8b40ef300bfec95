import { asInboxId, type IntegrityState, stateOfWaiting } from '@reeve/engine'
import type { Actor } from '../access/actor.ts'
import { authoriseList } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { type Page, type PageRequest, readPageById } from '../database/paging.ts'
import { countsByParent, idsOf } from '../database/paging-each.ts'
import { DAY_MS } from '../durations.ts'
import type { Message, Prisma, Witness as WitnessRow } from '../gen/prisma/client.ts'
import { GROUP_QUERY, type Group, toGroup } from '../groups/groups.ts'
import { HARMLESS } from './gaps.ts'
import { moreThanLate } from './list-gaps.ts'
import { WITNESS_PACE } from './pace.ts'

export interface Witness extends WitnessRow {
  status: 'WAITING' | 'AGREES' | 'DIFFERS' | 'SILENT' | 'ABSENT'
}

export interface GroupHealth {
  lastSyncAt: Date | undefined
  witnesses: Witness[]
  openGaps: number
  lostMessages: number
  conflicts: number
  needsAttention: boolean
}

const LOSS_MATTERS_MS = 7 * DAY_MS
const FOLLOWING: Prisma.GroupWhereInput = {
  dmId: null,
  lanes: { some: { status: { in: ['ACTIVE', 'PAUSED', 'FORKED'] } } },
}

const ago = (ms: number): Date => new Date(Date.now() - ms)
const openGaps = (): Prisma.GapWhereInput => ({ ...moreThanLate(), dueAt: { not: null } })
const lostGaps = (): Prisma.GapWhereInput => ({
  dueAt: null,
  cause: { notIn: HARMLESS },
  noticedAt: { gt: ago(LOSS_MATTERS_MS) },
})

function troubled(): Prisma.GroupWhereInput {
  const witnesses = [
    { awaitedSince: { lte: ago(WITNESS_PACE.silentMs) } },
    { differsSince: { lte: ago(WITNESS_PACE.differsMs) } },
  ]
  return {
    OR: [
      { lanes: { some: { OR: [{ status: { in: ['PAUSED', 'FORKED'] } }, { status: 'ACTIVE', mayBeForked: true }] } } },
      { conflicts: { some: { dismissedAt: null } } },
      { gaps: { some: { OR: [openGaps(), lostGaps()] } } },
      { witnesses: { some: { OR: witnesses } } },
    ],
  }
}

export function integrityOf({ integrity, waitingSince }: Pick<Message, 'integrity' | 'waitingSince'>): IntegrityState {
  return integrity === 'PENDING' ? stateOfWaiting(Date.now() - (waitingSince?.getTime() ?? 0)) : integrity
}

/** For groups that the actor has been shown. */
export async function healthOf({ db }: Core, _actor: Actor, groups: Group[]): Promise<Map<Group, GroupHealth>> {
  const groupId = idsOf(groups)
  const counted = { by: ['groupId' as const], _count: true as const }
  const [witnesses, open, lost, conflicts, troubledGroups, lanes, beat] = await Promise.all([
    db.witness.findMany({ where: { groupId }, orderBy: { id: 'asc' } }),
    db.gap.groupBy({ ...counted, where: { groupId, ...openGaps() } }),
    db.gap.groupBy({ ...counted, where: { groupId, ...lostGaps() } }),
    db.conflict.groupBy({ ...counted, where: { groupId, dismissedAt: null } }),
    db.group.findMany({ where: { id: groupId, ...troubled() }, select: { id: true } }),
    db.lane.findMany({ where: { id: { in: groups.map(({ actingLaneId }) => actingLaneId) } } }),
    db.heartbeat.findFirst({ where: { network: { not: 'DOWN' } }, orderBy: { at: 'desc' } }),
  ])
  const witnessesOf = Map.groupBy(witnesses, (witness) => witness.groupId)
  const openIn = countsByParent(open, 'groupId')
  const lostIn = countsByParent(lost, 'groupId')
  const conflictsIn = countsByParent(conflicts, 'groupId')

  return new Map(
    groups.map((group) => {
      const lane = lanes.find(({ id }) => id === group.actingLaneId)
      // A worker that reaches the network checks every group every few seconds, and writes nothing for a quiet one.
      const polledAt = lane?.status === 'ACTIVE' && lane.failures === 0 ? beat?.at : undefined
      const health: GroupHealth = {
        lastSyncAt: [polledAt, lane?.readAt]
          .filter((at) => at instanceof Date)
          .toSorted((a, b) => b.getTime() - a.getTime())[0],
        witnesses: (witnessesOf.get(group.id) ?? []).map((row) => ({ ...row, status: statusOf(row, group) })),
        openGaps: openIn(group),
        lostMessages: lostIn(group),
        conflicts: conflictsIn(group),
        needsAttention: troubledGroups.some(({ id }) => id === group.id),
      }
      return [group, health]
    }),
  )
}

function statusOf({ inboxId, heardAt, awaitedSince, differsSince }: WitnessRow, { state }: Group): Witness['status'] {
  if (!state.members.has(asInboxId(inboxId))) return 'ABSENT'
  if (!heardAt) return 'WAITING'
  if (awaitedSince && awaitedSince <= ago(WITNESS_PACE.silentMs)) return 'SILENT'
  return differsSince && differsSince <= ago(WITNESS_PACE.differsMs) ? 'DIFFERS' : 'AGREES'
}

export function listGroupsByHealth(
  core: Core,
  actor: Actor,
  communityId: string,
  request: PageRequest & { needsAttention?: boolean | null | undefined },
): Promise<Page<Group>> {
  const limit = authoriseList(actor, 'community.read', communityId)
  const filter =
    typeof request.needsAttention === 'boolean' ? (request.needsAttention ? troubled() : { NOT: troubled() }) : {}
  const where: Prisma.GroupWhereInput = { AND: [{ communityId, id: limit && { in: [...limit] } }, FOLLOWING, filter] }
  return readPageById(request, {
    rows: ({ id, ...query }) => core.db.group.findMany({ where: { ...where, id }, ...query, ...GROUP_QUERY }),
    count: () => core.db.group.count({ where }),
    toNode: (row) => toGroup(core, row),
  })
}
