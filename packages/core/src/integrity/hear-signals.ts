import { type ConversationId, decodeAnswer, decodeRequest, openDigest, signalBody } from '@reeve/engine'
import { bytesColumn } from '../database/columns.ts'
import type { IntegritySignalKind } from '../gen/prisma/client.ts'
import type { ReadMessage } from '../messages/store-messages.ts'
import type { LaneWrite } from '../sync/write-lane.ts'
import { SIGNAL_NAMES } from './peers.ts'

/** For each member and group. The rest are dropped: a lost digest is sent again, and a lost request repeated. */
const MOST_WAITING = 200
const LARGEST_BYTES = 1024 * 1024

const READERS: Record<
  IntegritySignalKind,
  (body: Uint8Array, message: ReadMessage) => { group: ConversationId } | undefined
> = {
  DIGEST: (body, { senderInstallation }) => openDigest(body, senderInstallation),
  REQUEST: decodeRequest,
  ANSWER: decodeAnswer,
}

/** A DM's transaction may not touch another group, so it leaves what a member sent for that group's job. */
export async function hearIntegritySignals(
  { tx, lane, wake }: LaneWrite,
  messages: readonly ReadMessage[],
): Promise<void> {
  const signals = messages.flatMap((message) => read(message) ?? [])
  for (const [key, same] of Map.groupBy(signals, ({ sender, conversationId }) => `${sender} ${conversationId}`)) {
    const [sender = '', conversationId = ''] = key.split(' ')
    const group = await tx.group.findFirst({
      where: {
        ...{ communityId: lane.community.id, conversationId, dmId: null },
        AND: [sender, lane.keys.inboxId].map((inboxId) => ({ members: { some: { inboxId } } })),
      },
      select: { id: true },
    })
    if (!group) continue
    const waiting = await tx.integritySignal.count({ where: { groupId: group.id, sender } })
    const admitted = same.slice(0, Math.max(0, MOST_WAITING - waiting))
    await tx.integritySignal.createMany({
      data: admitted.map(({ conversationId: _, ...signal }) => ({ ...signal, groupId: group.id, botId: lane.bot.id })),
    })
    wake.push(['integrity', group.id])
  }
}

interface Signal extends Pick<ReadMessage, 'sender' | 'senderInstallation'> {
  kind: IntegritySignalKind
  conversationId: ConversationId
  body: Uint8Array<ArrayBuffer>
}

function read(message: ReadMessage): Signal | undefined {
  const { content, sender, senderInstallation } = message
  for (const kind of ['DIGEST', 'REQUEST', 'ANSWER'] as const) {
    const body = signalBody(content, SIGNAL_NAMES[kind])
    const about = body && body.length <= LARGEST_BYTES ? READERS[kind](body, message) : undefined
    if (body && about) return { kind, sender, senderInstallation, conversationId: about.group, body: bytesColumn(body) }
  }
  return undefined
}
