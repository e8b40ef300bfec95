import {
  asInboxId,
  asInstallationId,
  type Conversation,
  type InboxId,
  type InstallationId,
  readdRequestIn,
} from '@reeve/engine'
import { memberAuthor } from '../access/actor.ts'
import { appendAudit } from '../audit/append.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { newId } from '../database/ids.ts'
import { HOUR_MS, MINUTE_MS } from '../durations.ts'
import type { Prisma } from '../gen/prisma/client.ts'
import { lockGroup } from '../groups/lock.ts'
import { enqueueOperation, planned } from '../operations/enqueue.ts'
import { alreadyResolved } from '../operations/named-members.ts'
import { mendFork } from './mend-fork.ts'

const PER_MEMBER_PER_HOUR = 3
const PER_GROUP_PER_HOUR = 30
/** Each of the community's bots gets the same request. */
const SAME_REQUEST_MS = MINUTE_MS

interface Asker {
  inboxId: InboxId
  installationId: InstallationId
}

/** The groups in which this bot can mend this member. */
export function mendableGroups(bot: { id: string; inboxId: string }, inboxId: InboxId): Prisma.GroupWhereInput {
  return {
    dmId: null,
    lanes: { some: { status: 'ACTIVE', installation: { botId: bot.id } } },
    AND: [{ members: { some: { inboxId } } }, { members: { some: { inboxId: bot.inboxId, role: 'SUPER_ADMIN' } } }],
  }
}

/** Each mend is a commit that every member must process, hence the quotas. It locks no group. */
export async function fileMendRequest(tx: Transaction, groupId: string, asker: Asker): Promise<'filed' | 'too-many'> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext(${`mend ${groupId}`}))`
  const recent = await tx.mendRequest.findMany({
    where: { groupId, receivedAt: { gt: new Date(Date.now() - HOUR_MS) } },
  })
  const theirs = recent.filter(({ inboxId }) => inboxId === asker.inboxId)
  const isRepeat = theirs.some(
    ({ installationId, receivedAt }) =>
      installationId === asker.installationId && Date.now() - receivedAt.getTime() < SAME_REQUEST_MS,
  )
  if (isRepeat) return 'filed'
  if (theirs.length >= PER_MEMBER_PER_HOUR || recent.length >= PER_GROUP_PER_HOUR) return 'too-many'
  await tx.mendRequest.createMany({ data: { id: newId(), groupId, ...asker } })
  return 'filed'
}

/** Says whether the welcome was XMTP's one-shot request to be added again. Reading one twice does no harm. */
export async function hearReaddRequest(
  { db }: Core,
  bot: { id: string; inboxId: string; communityId: string },
  welcome: { conversation: Conversation; inviter: InboxId; inviterDevice: InstallationId },
): Promise<boolean> {
  const conversationId = readdRequestIn(welcome.conversation)
  if (conversationId === undefined) return false
  const group = await db.group.findFirst({
    where: { communityId: bot.communityId, conversationId, ...mendableGroups(bot, welcome.inviter) },
    select: { id: true },
  })
  const asker = { inboxId: welcome.inviter, installationId: welcome.inviterDevice }
  // A bot's other installations are sent its own request too.
  if (group && welcome.inviter !== bot.inboxId) await db.$transaction((tx) => fileMendRequest(tx, group.id, asker))
  return true
}

export async function takeMendRequests(core: Core): Promise<void> {
  for (const request of await core.db.mendRequest.findMany({ where: { taken: false }, take: 50 })) {
    const { id, groupId } = request
    const member = asInboxId(request.inboxId)
    await core.db.$transaction(async (tx) => {
      await lockGroup(tx, groupId)
      if ((await tx.mendRequest.updateMany({ where: { id, taken: false }, data: { taken: true } })).count === 0) return
      await tx.mendRequest.deleteMany({
        where: { groupId, taken: true, receivedAt: { lt: new Date(Date.now() - HOUR_MS) } },
      })
      const { communityId } = await tx.group.findUniqueOrThrow({
        where: { id: groupId },
        select: { communityId: true },
      })
      const author = memberAuthor(member)
      await enqueueOperation(core, tx, {
        ...{ id: newId(), communityId, groupId, author, named: [alreadyResolved(member)] },
        ...planned(mendFork, { member, installationId: asInstallationId(request.installationId) }),
      })
      const summary = 'Asked to be brought back in step with the group.'
      await appendAudit(core, tx, communityId, [
        { author, action: 'mend.requested', groupId, subject: member, summary },
      ])
    })
  }
}
