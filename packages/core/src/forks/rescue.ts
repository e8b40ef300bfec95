import { asInboxId, sealReaddRequest } from '@reeve/engine'
import { sequenceOf } from '@reeve/network'
import { botAuthor } from '../access/actor.ts'
import { botInboxesOf } from '../bots/bots.ts'
import { surroundingsOf } from '../bots/installation-keys.ts'
import type { Core } from '../core.ts'
import { newId } from '../database/ids.ts'
import { HOUR_MS } from '../durations.ts'
import type { Fork } from '../gen/prisma/client.ts'
import { openGroupState } from '../groups/groups.ts'
import { enqueueOperation, planned } from '../operations/enqueue.ts'
import type { ActiveLane } from '../sync/lane.ts'
import { writeLane } from '../sync/write-lane.ts'
import { mendFork } from './mend-fork.ts'

const ASK_AGAIN_AFTER_MS = HOUR_MS

/** Through another of the community's bots if one can do it, and otherwise through the super admins' own apps. */
export async function askForRescue(core: Core, lane: ActiveLane, fork: Fork): Promise<void> {
  if (fork.askedAt && Date.now() - fork.askedAt.getTime() < ASK_AGAIN_AFTER_MS) return
  const group = await core.db.group.findUniqueOrThrow({
    where: { id: lane.groupId },
    include: { lanes: { where: { status: 'ACTIVE' }, include: { installation: { select: { bot: true } } } } },
  })
  const { superAdmins, members } = openGroupState(core, group)
  const standby = group.lanes.find(
    ({ id, installation }) => id === group.actingLaneId && superAdmins.has(asInboxId(installation.bot.inboxId)),
  )
  // It is about to stop too, or has yet to replace the group's copy, which the forked lane may have written.
  if (standby && (standby.mayBeForked || standby.epochAuthenticator !== group.epochAuthenticator)) return

  const { inboxId, installationId } = lane.keys
  const ourBots = await botInboxesOf(core, lane.community.id)
  const to = standby ? [] : [...superAdmins].filter((each) => members.has(each) && !ourBots.has(each))
  if (!standby && to.length === 0) return
  if (to.length > 0) {
    const request = { conversationId: lane.conversation.id, latestCommit: sequenceOf(lane.cursor), to }
    await core.network.publishWelcomes(await sealReaddRequest(request, surroundingsOf(core, lane.keys)))
  }

  await writeLane(core, lane, {}, async ({ tx, audit }) => {
    await tx.fork.updateMany({ where: { id: fork.id }, data: { askedAt: new Date() } })
    const author = botAuthor(lane.bot)
    const whom = standby ? `the bot "${standby.installation.bot.name}"` : "the other super admins' apps"
    audit.push({ author, action: 'mend.requested', subject: inboxId, summary: `Asked ${whom} to add it again.` })
    if (!standby) return
    await enqueueOperation(core, tx, {
      ...{ id: newId(), communityId: group.communityId, groupId: group.id, laneId: standby.id, author },
      ...planned(mendFork, { member: inboxId, installationId }),
      summary: `Bring the bot "${lane.bot.name}" back in step.`,
    })
  })
}
