import { asInboxId, dmIdOf, type InboxId, isInboxId } from '@reeve/engine'
import type { Transaction } from '../database/connect.ts'
import { newId } from '../database/ids.ts'
import type { Lane } from '../sync/lane.ts'

/** A bot and the inbox that it has a thread with. */
export interface Pair {
  communityId: string
  botId: string
  self: InboxId
  peer: InboxId
  dmId: string
}

export function pairOf(bot: { id: string; communityId: string; inboxId: string }, peer: InboxId): Pair {
  const self = asInboxId(bot.inboxId)
  return { communityId: bot.communityId, botId: bot.id, self, peer, dmId: dmIdOf(self, peer) }
}

export function peerIn(dmId: string, self: string): InboxId | undefined {
  const peer = dmId.split(':').find((part) => isInboxId(part) && part !== self)
  return peer && dmIdOf(asInboxId(self), asInboxId(peer)) === dmId ? asInboxId(peer) : undefined
}

/** By the `dmId` that the group was joined with, since its MLS state can be rewritten. */
export async function pairOfLane(tx: Transaction, { groupId, bot, community, keys }: Lane): Promise<Pair | undefined> {
  const { dmId } = await tx.group.findUniqueOrThrow({ where: { id: groupId }, select: { dmId: true } })
  const peer = dmId && peerIn(dmId, keys.inboxId)
  return peer ? pairOf({ id: bot.id, communityId: community.id, inboxId: keys.inboxId }, peer) : undefined
}

export async function ensureThread(tx: Transaction, pair: Pair, { signalsOnly = false } = {}): Promise<void> {
  const { communityId, botId, dmId, peer } = pair
  await tx.thread.createMany({
    data: { id: newId(), communityId, botId, dmId, peerInboxId: peer, signalsOnly },
    skipDuplicates: true,
  })
}

/** Whether the peer is neither in a group that an operator created or accepted, nor named as a witness. */
export async function isStranger(tx: Transaction, { communityId, peer }: Pair): Promise<boolean> {
  const group = { communityId, dmId: null, standing: 'CONFIRMED' } as const
  if (await tx.member.findFirst({ where: { inboxId: peer, group }, select: { groupId: true } })) return false
  return (await tx.witness.count({ where: { inboxId: peer, group: { communityId } } })) === 0
}
