import type { Conversation } from '@reeve/engine'
import { START } from '@reeve/network'
import type { BotInstallation } from '../bots/installation-keys.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { newId } from '../database/ids.ts'
import { epochColumns, writeParts } from '../sync/mls-parts.ts'
import { insertGroup } from './projection.ts'

/** Stores a group or DM that the bot has just founded, with its lane. */
export async function insertOwnConversation(
  core: Core,
  tx: Transaction,
  groupId: string,
  { id: installationId, bot }: BotInstallation,
  conversation: Conversation,
): Promise<void> {
  const id = newId()
  await insertGroup(
    core,
    tx,
    { id: groupId, communityId: bot.communityId, standing: 'CONFIRMED', actingLaneId: id },
    conversation,
  )
  await tx.lane.createMany({
    data: {
      id,
      groupId,
      installationId,
      status: 'ACTIVE',
      activeSince: new Date(),
      cursor: START,
      ...epochColumns(conversation),
    },
  })
  await writeParts(core, tx, id, undefined, conversation)
}
