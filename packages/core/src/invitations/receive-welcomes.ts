import { type Conversation, type InboxId, openWelcome, packConversation, toHex } from '@reeve/engine'
import { type Cursor, cursorAt, type NetworkWelcome, START } from '@reeve/network'
import { type BotInstallation, keysOf, surroundingsOf } from '../bots/installation-keys.ts'
import { keyPackageSecret } from '../bots/key-packages.ts'
import type { Core } from '../core.ts'
import { textColumn } from '../database/columns.ts'
import type { Transaction } from '../database/connect.ts'
import { newId } from '../database/ids.ts'
import { hearReaddRequest } from '../forks/mend-requests.ts'
import { lockGroup } from '../groups/lock.ts'
import { insertGroup } from '../groups/projection.ts'
import { markDue } from '../sync/due.ts'
import { epochColumns } from '../sync/mls-parts.ts'
import { places } from '../vault/places.ts'
import { isWithinQuota } from './quota.ts'

interface Opened {
  conversation: Conversation
  inviter: InboxId
  sequence: bigint
  pausedFor: string | undefined
}

/** The node's ids are signed 64-bit numbers. It would refuse every query after a greater one. */
const LAST_SEQUENCE = 2n ** 63n - 1n

/**
 * Files each welcome as an invitation of its conversation's lane. The lane judges it, after it has read what came
 * before: only then does it know whether the bot was removed, and who had the right to add it.
 */
export async function receiveWelcomes(core: Core, installation: BotInstallation): Promise<void> {
  const { id, bot } = installation
  let cursor = installation.welcomeCursor as Cursor
  for (let more = true; more; ) {
    const page = await core.network.fetchWelcomes(keysOf(core, installation).installationId, cursor)
    more = page.more

    for (const item of page.items) {
      const opened = await open(core, installation, item)
      if (typeof opened === 'string') core.log.info({ botId: bot.id, reason: opened }, 'skipped a welcome')

      const result = await core.db.$transaction(async (tx) => {
        const { count } = await tx.installation.updateMany({
          where: { id, welcomeCursor: cursor },
          data: { welcomeCursor: item.cursor, skippedWelcomes: { increment: typeof opened === 'string' ? 1 : 0 } },
        })
        if (count === 0) return 'overtaken'
        return { laneId: typeof opened === 'string' ? undefined : await file(core, tx, installation, opened) }
      })
      if (result === 'overtaken') return core.jobs.add('installation', id)
      if (result.laneId) core.jobs.add('lane', result.laneId)
      cursor = item.cursor
    }
  }
}

/** Gives the reason to skip a bad welcome. A failed lookup throws instead, and the welcome is read again. */
async function open(core: Core, installation: BotInstallation, { welcome }: NetworkWelcome): Promise<Opened | string> {
  const secret = welcome && (await keyPackageSecret(core, installation.id, welcome.hpkePublicKey))
  if (!welcome || !secret) return 'It is not sealed to a key package of this bot.'

  const opened = await openWelcome(welcome, secret, surroundingsOf(core, keysOf(core, installation)))
  if ('refusal' in opened) return opened.refusal.message
  if (await hearReaddRequest(core, installation.bot, opened))
    return 'It is a request to be added again, and no invitation.'
  if (opened.conversation.state.kind === 'other') return 'It is neither a group nor a DM.'
  if (opened.sequence > LAST_SEQUENCE) return 'Its cursor cannot exist.'

  return (await isWithinQuota(core, installation, opened)) ? opened : 'It is over the quota for invitations.'
}

async function file(core: Core, tx: Transaction, installation: BotInstallation, opened: Opened): Promise<string> {
  const { conversation, inviter, sequence, pausedFor } = opened
  const { communityId } = installation.bot
  const newLaneId = newId()

  // Two of a community's bots are often invited in one commit, and there is no row to lock yet.
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext(${communityId + conversation.id}))`
  const known = await tx.group.findFirst({
    where: { communityId, conversationId: conversation.id },
    select: { id: true },
  })
  const groupId = known?.id ?? newId()
  if (known) await lockGroup(tx, groupId)
  else
    await insertGroup(
      core,
      tx,
      { id: groupId, communityId, standing: 'UNTRUSTED', actingLaneId: newLaneId },
      conversation,
    )

  const key = { groupId, installationId: installation.id }
  const lane = await tx.lane.upsert({
    where: { groupId_installationId: key },
    create: { id: newLaneId, ...key, status: 'INVITED', cursor: START, ...epochColumns(conversation) },
    update: {},
  })

  const id = newId()
  await tx.invitation.createMany({
    data: {
      id,
      laneId: lane.id,
      status: 'RECEIVED',
      inviterInboxId: inviter,
      epochAuthenticator: toHex(conversation.epochAuthenticator),
      cursor: cursorAt(sequence),
      pausedFor: pausedFor && textColumn(pausedFor),
      conversation: core.vault.seal(packConversation(conversation), places.invitation(id)),
    },
    skipDuplicates: true,
  })
  await markDue(tx, { id: lane.id })
  return lane.id
}
