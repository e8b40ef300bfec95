import type { Actor } from '../access/actor.ts'
import { groupLimitOf, may } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { askNetwork, ReeveError } from '../errors.ts'
import type { Prisma } from '../gen/prisma/client.ts'
import { GROUP_QUERY, type Group, toGroup } from '../groups/groups.ts'
import { catchUp } from '../sync/catch-up.ts'
import { loadLane } from '../sync/lane.ts'
import { StaleLane } from '../sync/write-lane.ts'
import type { Asked } from './asked.ts'

export interface ReachedGroup extends Group {
  /** An operator created or accepted it. Anyone can be the admin of a group that a bot merely took up. */
  confirmed: boolean
}

/**
 * Besides those where they are an admin, this many of a sender's groups are read, in case they have just become one.
 */
const FRESH_GROUPS = 5
const FORMER_GROUPS = 20

/**
 * The groups that a command may be about, each as it was at that moment: the one in which it was written, or for a DM
 * the named one, or else all that its sender has to do with.
 */
export async function groupsInReach(
  core: Core,
  asked: Asked,
  operator: Actor | undefined,
  named: string | undefined,
): Promise<ReachedGroup[]> {
  const { communityId, groupId, state } = asked
  if (state) {
    if (named) {
      throw new ReeveError('BAD_INPUT', 'A command in a group is about that group. To name another, send it here.')
    }
    return (await loadGroups(core, { id: groupId })).map((group) => ({ ...group, state }))
  }

  const own = new Set([...(await presentGroupIds(core, asked)), ...(await formerGroupIds(core, asked))])
  if (!named) {
    return loadGroups(core, { id: { in: [...own, ...((operator && groupLimitOf(operator, communityId)) ?? [])] } })
  }

  const called = await core.db.$queryRaw<{ id: string }[]>`
    SELECT id FROM "Group" WHERE "communityId" = ${communityId} AND "dmId" IS NULL
      AND (lower(trim(name)) = lower(${named.toWellFormed()}) OR ${named.toWellFormed()} IN (id, "conversationId"))`
  const known = called.filter(({ id }) => own.has(id) || (operator && may(operator, 'community.read', communityId, id)))
  const [only, another] = known
  if (!only) throw new ReeveError('NOT_FOUND', 'I know no group of yours by that name.')
  if (another) {
    const ids = known.slice(0, 10).map(({ id }) => id)
    throw new ReeveError('BAD_INPUT', `Several groups have that name. Give one of their ids: ${ids.join(', ')}.`)
  }
  return loadGroups(core, only)
}

async function loadGroups(core: Core, where: Prisma.GroupWhereInput): Promise<ReachedGroup[]> {
  const rows = await core.db.group.findMany({
    where: { ...where, dmId: null, standing: { not: 'UNTRUSTED' } },
    orderBy: { id: 'asc' },
    ...GROUP_QUERY,
  })
  return rows.map((row) => ({ ...toGroup(core, row), confirmed: row.standing === 'CONFIRMED' }))
}

/** A DM can overtake the commit that took its sender's role away, so their groups are read to the end first. */
async function presentGroupIds(core: Core, { communityId, sender: inboxId }: Asked): Promise<string[]> {
  const memberships = await core.db.member.findMany({
    where: { inboxId, group: { communityId, dmId: null } },
    orderBy: { role: 'desc' },
    select: { groupId: true, role: true, group: { select: { actingLaneId: true } } },
  })
  for (const [index, { role, group }] of memberships.entries()) {
    if (role === 'MEMBER' && index >= FRESH_GROUPS) break
    await askNetwork('check your role', () => readToEnd(core, group.actingLaneId))
  }
  return memberships.map(({ groupId }) => groupId)
}

async function readToEnd(core: Core, id: string): Promise<void> {
  for (let more = true; more; ) {
    const lane = await loadLane(core, id)
    try {
      const read = await catchUp(core, lane)
      // What was read may leave the lane work, and its poll will now find nothing new.
      if (read.lane !== lane) core.jobs.add('lane', id)
      more = read.more
    } catch (error) {
      if (!(error instanceof StaleLane)) throw error
    }
  }
}

/** XMTP leaves a removed admin on the admin list, where no member's row tells of them. */
async function formerGroupIds({ db }: Core, { communityId, sender: subject }: Asked): Promise<string[]> {
  const removals = await db.auditEntry.findMany({
    where: { communityId, subject, action: 'member.removed' },
    orderBy: { sequence: 'desc' },
    take: FORMER_GROUPS,
    select: { groupId: true },
  })
  return removals.flatMap(({ groupId }) => groupId ?? [])
}
