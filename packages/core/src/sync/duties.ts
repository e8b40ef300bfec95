import type { InboxId } from '@reeve/engine'
import { botAuthor } from '../access/actor.ts'
import { isLeafKeyOld, refreshKeys } from '../bots/refresh-keys.ts'
import type { Core } from '../core.ts'
import { newId } from '../database/ids.ts'
import { MINUTE_MS } from '../durations.ts'
import { carryOutLeave } from '../members/remove-members.ts'
import { syncDevices } from '../members/sync-devices.ts'
import { announce, announcementDue } from '../messages/announce.ts'
import { enqueueOperation, type NewOperation, planned } from '../operations/enqueue.ts'
import { alreadyResolved } from '../operations/named-members.ts'
import { rehearse } from '../operations/rehearse.ts'
import { situationOfLane } from '../operations/situation.ts'
import { removeBanned } from '../sanctions/bans/keep-out.ts'
import { driftRepair } from '../templates/drift.ts'
import type { Agenda } from './agenda.ts'
import type { ActiveLane, Lane } from './lane.ts'
import { writeLane } from './write-lane.ts'

const RETRY_AFTER_MS = 10 * MINUTE_MS

export type Duty = Pick<NewOperation, 'kind' | 'plan' | 'named' | 'approvedBy' | 'summary'>

/** What a bot does unasked becomes an operation like any other, so it is retried, shown and audited alike. */
export async function takeOnDuty(core: Core, lane: ActiveLane, agenda: Agenda): Promise<Lane | undefined> {
  if (lane.retired) return undefined
  // Whatever can bring a banned member to light marks the lane due.
  const screened = agenda.dueAt && lane.acting && !lane.isDm && (await removeBanned(core, lane))
  if (screened) return screened

  for await (const duty of dutiesOf(core, lane, agenda)) {
    if (await isOnHold(core, lane, duty)) continue
    const { id: laneId, groupId, community, bot } = lane
    return writeLane(core, lane, {}, ({ tx }) =>
      enqueueOperation(core, tx, {
        id: newId(),
        communityId: community.id,
        groupId,
        laneId,
        author: botAuthor(bot),
        ...duty,
      }),
    )
  }
  return undefined
}

async function* dutiesOf(core: Core, lane: ActiveLane, agenda: Agenda): AsyncGenerator<Duty> {
  const announcement = announcementDue(lane, agenda)
  if (announcement) yield planned(announce, announcement)
  if (isLeafKeyOld(agenda)) yield planned(refreshKeys, null)
  if (!lane.acting || lane.isDm) return

  yield* membershipDuties(core, lane)
  const repair = agenda.governed && (await driftRepair(core, lane))
  if (repair) yield repair
}

async function* membershipDuties(core: Core, lane: ActiveLane): AsyncGenerator<Duty> {
  const members = await core.db.$queryRaw<{ inboxId: InboxId; leaving: boolean; lagging: boolean }[]>`
    SELECT * FROM (
      SELECT m."inboxId", m."leaveRequestedAt" IS NOT NULL AS leaving, i."sequenceId" > m."sequenceId" AS lagging
      FROM "Member" m JOIN "Inbox" i ON i.id = m."inboxId" WHERE m."groupId" = ${lane.groupId}
    ) AS members WHERE leaving OR lagging`

  const leaving = { members: members.filter((member) => member.leaving).map(({ inboxId }) => inboxId) }
  if (leaving.members.length > 0) {
    // A bot without the right to remove them leaves it to a member who has it.
    const { steps } = rehearse(await situationOfLane(core, lane), (now) => carryOutLeave.nextStep(now, leaving))
    const named = leaving.members.map(alreadyResolved)
    if (steps.length > 0) yield { ...planned(carryOutLeave, leaving), named }
  }
  if (members.some(({ lagging }) => lagging)) yield planned(syncDevices, null)
}

/** The same duty waits for approval, or came to nothing a moment ago. */
async function isOnHold({ db }: Core, lane: Lane, { kind }: Duty): Promise<boolean> {
  const finishedAt = { gt: new Date(Date.now() - RETRY_AFTER_MS) }
  const count = await db.operation.count({
    where: {
      groupId: lane.groupId,
      laneId: lane.id,
      kind,
      OR: [
        { status: 'AWAITING_APPROVAL' },
        { status: 'CANCELLED', finishedAt },
        // These causes end when the bot is back, and it is.
        { status: 'FAILED', finishedAt, errorCode: { notIn: ['GROUP_PAUSED', 'GROUP_FORKED', 'BOT_NOT_IN_GROUP'] } },
      ],
    },
  })
  return count > 0
}
