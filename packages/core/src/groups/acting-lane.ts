import type { Transaction } from '../database/connect.ts'
import type { GroupStatus } from '../gen/prisma/client.ts'
import { ROLE_ORDER } from '../members/roles.ts'
import { markDue } from '../sync/due.ts'
import type { LaneWrite } from '../sync/write-lane.ts'

const STATUS_ORDER: Record<GroupStatus, number> = { ACTIVE: 0, PAUSED: 1, FORKED: 2, REMOVED: 3, INVITED: 4 }
const NO_MEMBER = 9

/** Of a community's bots in one group, the one that works and has the highest role acts. `preferredId` wins a tie. */
export async function electActingLane(
  { tx, group }: Pick<LaneWrite, 'tx' | 'group'>,
  preferredId = group.actingLaneId,
): Promise<void> {
  const lanes = await tx.lane.findMany({
    where: { groupId: group.id },
    select: {
      id: true,
      status: true,
      installation: { select: { revocation: true, bot: { select: { inboxId: true } } } },
    },
  })
  if (lanes.length === 1) return

  const bots = await tx.member.findMany({
    where: { groupId: group.id, inboxId: { in: lanes.map(({ installation }) => installation.bot.inboxId) } },
    select: { inboxId: true, role: true },
  })
  const roles = new Map(bots.map(({ inboxId, role }) => [inboxId, ROLE_ORDER[role]]))
  const rank = ({ id, status, installation }: (typeof lanes)[number]): number =>
    STATUS_ORDER[status] * 1000 +
    (installation.revocation ? 100 : 0) +
    (roles.get(installation.bot.inboxId) ?? NO_MEMBER) * 10 +
    (id === preferredId ? 0 : id === group.actingLaneId ? 1 : 2)
  const best = lanes.reduce((a, b) => (rank(b) < rank(a) ? b : a))
  if (best.id === group.actingLaneId) return

  await tx.group.update({ where: { id: group.id }, data: { actingLaneId: best.id }, select: { id: true } })
  await markDue(tx, { id: best.id })
  group.actingLaneId = best.id
}

/** Between two installations of one bot, which share a role. One statement, since a bot may have thousands of DMs. */
export async function passActingLanes(tx: Transaction, from: string, to: string): Promise<void> {
  await tx.$executeRaw`
    UPDATE "Group" g SET "actingLaneId" = new.id FROM "Lane" old, "Lane" new
    WHERE old.id = g."actingLaneId" AND old."installationId" = ${from}
      AND new."groupId" = g.id AND new."installationId" = ${to} AND new.status = 'ACTIVE'`
}
