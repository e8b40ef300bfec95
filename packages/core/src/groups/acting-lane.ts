import { asInboxId, roleOf } from '@reeve/engine'
import type { GroupStatus } from '../gen/prisma/client.ts'
import { ROLE_ORDER, STORED_ROLES } from '../members/roles.ts'
import { markDue } from '../sync/due.ts'
import type { LaneWrite } from '../sync/write-lane.ts'
import { openGroupState } from './groups.ts'

const STATUS_ORDER: Record<GroupStatus, number> = { ACTIVE: 0, PAUSED: 1, FORKED: 2, REMOVED: 3, INVITED: 4 }

/** Of a community's bots in one group, the one that works and has the highest role acts. A tie changes nothing. */
export async function electActingLane({ core, tx, group }: LaneWrite): Promise<void> {
  const lanes = await tx.lane.findMany({
    where: { groupId: group.id },
    select: {
      id: true,
      status: true,
      installation: { select: { revocation: true, bot: { select: { inboxId: true } } } },
    },
  })
  if (lanes.length === 1) return

  const state = openGroupState(core, await tx.group.findUniqueOrThrow({ where: { id: group.id } }))
  const rank = ({ id, status, installation }: (typeof lanes)[number]): number => {
    const bot = asInboxId(installation.bot.inboxId)
    const role = state.members.has(bot) ? ROLE_ORDER[STORED_ROLES[roleOf(state, bot)]] : 9
    return (
      STATUS_ORDER[status] * 1000 +
      (installation.revocation ? 100 : 0) +
      role * 10 +
      (id === group.actingLaneId ? 0 : 1)
    )
  }
  const best = lanes.reduce((a, b) => (rank(b) < rank(a) ? b : a))
  if (best.id === group.actingLaneId) return

  await tx.group.update({ where: { id: group.id }, data: { actingLaneId: best.id }, select: { id: true } })
  await markDue(tx, { id: best.id })
  group.actingLaneId = best.id
}
