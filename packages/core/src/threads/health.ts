import { encodeSignal, encodeText } from '@reeve/engine'
import { botAuthor } from '../access/actor.ts'
import type { Thread } from '../gen/prisma/client.ts'
import type { ReadMessage } from '../messages/store-messages.ts'
import type { LaneWrite } from '../sync/write-lane.ts'
import { postLetter } from './letters.ts'
import type { Pair } from './pair.ts'

const SEND_AGAIN =
  'Our chat fell out of step: I could not read your last message, and you may have missed mine. It works again now, so please write once more.'

/**
 * A DM has no super admin who could mend a fork, and nobody but the pair knows its id. So one whose latest traffic the
 * bot cannot read is given up until the peer is understood there again, and the peer is written to in another, which
 * makes their app follow.
 */
export async function noteHealth(
  write: LaneWrite,
  { botId, peer }: Pair,
  { signalsOnly }: Thread,
  { messages, skipped }: { messages: readonly ReadMessage[]; skipped: number },
): Promise<void> {
  const { core, tx, lane, group } = write
  const last = messages.at(-1)
  if (last) {
    await tx.$executeRaw`UPDATE "Group" SET "lastUsedAt" = greatest("lastUsedAt", ${last.sentAt}) WHERE id = ${group.id}`
  }

  const understood = messages.some(({ sender }) => sender === peer) && (skipped === 0 || last?.cursor === lane.cursor)
  const doubted = lane.status === 'FORKED' || (skipped > 0 && !understood && !lane.retired)
  if (!doubted && !understood) return
  const { count } = await tx.group.updateMany({ where: { id: group.id, doubted: !doubted }, data: { doubted } })
  if (count === 0 || !doubted) return

  const content = signalsOnly ? encodeSignal('thread-moved', new Uint8Array()) : encodeText(SEND_AGAIN)
  const letter = { botId, peer, content, author: botAuthor(lane.bot), purpose: 'answer' } as const
  write.wake.push(...(await postLetter(core, tx, letter)))
}
