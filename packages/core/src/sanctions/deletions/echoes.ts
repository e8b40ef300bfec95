import { asMessageId, type MessageId } from '@reeve/engine'
import type { NetworkMessage } from '@reeve/network'
import type { Reader } from '../../core.ts'
import type { ReadMessage } from '../../messages/store-messages.ts'
import { digestOf } from '../../sync/outbox.ts'
import type { LaneWrite } from '../../sync/write-lane.ts'

interface Echo {
  messageId: MessageId
  content: Uint8Array
  epoch: bigint
}

/** The bot cannot decrypt its own deletions. They are looked up once for a page, and only if it holds one. */
export function deletionEchoes(
  { db }: Reader,
  page: NetworkMessage[],
): (item: NetworkMessage) => Promise<Echo | undefined> {
  let known: Map<string | null, Echo> | undefined
  return async (item) => {
    if (!known) {
      const rows = await db.deletion.findMany({
        where: { digest: { in: page.map(({ data }) => digestOf(data)) }, epoch: { not: null } },
        select: { digest: true, messageId: true, epoch: true, content: true },
      })
      known = new Map(
        rows.flatMap(({ digest, messageId, epoch, content }) =>
          content ? [[digest, { messageId: asMessageId(messageId ?? ''), content, epoch: BigInt(epoch ?? 0) }]] : [],
        ),
      )
    }
    return known.get(digestOf(item.data))
  }
}

/** A deletion is done once any of the community's bots has read it back. */
export async function noteDeletionsDone({ tx, group }: LaneWrite, messages: readonly ReadMessage[]): Promise<void> {
  const ids = messages.filter(({ content }) => content.kind === 'delete').map(({ messageId }) => messageId)
  if (ids.length === 0) return
  await tx.deletion.updateMany({
    where: { groupId: group.id, status: { in: ['QUEUED', 'SENDING'] }, messageId: { in: ids } },
    data: { status: 'DONE', data: null, senderHmac: null },
  })
}
