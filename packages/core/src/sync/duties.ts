import type { InboxId } from '@reeve/engine'
import { botAuthor } from '../access/actor.ts'
import type { Core } from '../core.ts'
import { newId } from '../database/ids.ts'
import { carryOutLeave } from '../members/remove-members.ts'
import { syncDevices } from '../members/sync-devices.ts'
import { announce } from '../messages/announce.ts'
import type { Planner } from '../operations/definition.ts'
import { enqueueOperation } from '../operations/enqueue.ts'
import { rehearse } from '../operations/rehearse.ts'
import type { ActiveLane, Lane } from './lane.ts'
import { situationOf } from './situation.ts'
import { writeLane } from './write-lane.ts'

const RETRY_AFTER_MS = 10 * 60 * 1000

interface Duty {
  planner: Planner<unknown>
  plan: unknown
}

/** What a bot does unasked becomes an operation like any other, so it is retried, shown and audited alike. */
export async function takeOnDuty(core: Core, lane: ActiveLane): Promise<Lane | undefined> {
  if (lane.isDm) return undefined
  for await (const duty of dutiesOf(core, lane)) {
    if (await failedLately(core, lane, duty)) continue
    const group = { id: lane.groupId, communityId: lane.community.id }
    return writeLane(core, lane, {}, ({ tx }) =>
      enqueueOperation(core, tx, { id: newId(), group, laneId: lane.id, author: botAuthor(lane.bot), ...duty }),
    )
  }
  return undefined
}

async function* dutiesOf(core: Core, lane: ActiveLane): AsyncGenerator<Duty> {
  const { id: laneId, bot, community } = lane
  if (
    lane.conversation.state.members.size > 1 &&
    (await core.db.lane.count({ where: { id: laneId, announced: false } }))
  ) {
    const plan = { laneId, botName: bot.name, communityName: community.name, retentionDays: community.retentionDays }
    yield { planner: announce, plan }
  }
  if (!lane.acting) return

  const members = await core.db.$queryRaw<{ inboxId: InboxId; leaving: boolean; lagging: boolean }[]>`
    SELECT * FROM (
      SELECT m."inboxId", m."leaveRequestedAt" IS NOT NULL AS leaving, i."sequenceId" > m."sequenceId" AS lagging
      FROM "Member" m JOIN "Inbox" i ON i.id = m."inboxId" WHERE m."groupId" = ${lane.groupId}
    ) AS members WHERE leaving OR lagging`

  const leaving = { members: members.filter((member) => member.leaving).map(({ inboxId }) => inboxId) }
  if (leaving.members.length > 0) {
    // A bot without the right to remove them leaves it to a member who has it.
    const situation = await situationOf(core, lane)
    const { state } = rehearse(situation, (now) => carryOutLeave.nextStep(now, leaving))
    if (state !== situation.state) yield { planner: carryOutLeave, plan: leaving }
  }
  if (members.some(({ lagging }) => lagging)) yield { planner: syncDevices, plan: null }
}

async function failedLately({ db }: Core, lane: Lane, { planner }: Duty): Promise<boolean> {
  const failures = await db.operation.count({
    where: {
      groupId: lane.groupId,
      laneId: lane.id,
      kind: planner.kind,
      status: 'FAILED',
      // These end when the bot is back, and it is.
      errorCode: { notIn: ['GROUP_PAUSED', 'GROUP_FORKED', 'BOT_NOT_IN_GROUP'] },
      finishedAt: { gt: new Date(Date.now() - RETRY_AFTER_MS) },
    },
  })
  return failures > 0
}
