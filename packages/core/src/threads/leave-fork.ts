import { encodeSignal, encodeText } from '@reeve/engine'
import { botAuthor } from '../access/actor.ts'
import type { Thread } from '../gen/prisma/client.ts'
import type { Lane } from '../sync/lane.ts'
import type { LaneWrite } from '../sync/write-lane.ts'
import { postLetter } from './letters.ts'
import type { Pair } from './pair.ts'

const SEND_AGAIN =
  'Our chat fell out of step: I could not read your last message, and you may have missed mine. It works again now, so please write once more.'

/**
 * A DM has no super admin who could mend a fork, and nobody but the pair knows its id. So at the first sign of one the
 * peer is written to in another group, which makes their app follow.
 */
export async function leaveIfForked(
  write: LaneWrite,
  before: Lane,
  { botId, peer }: Pair,
  { signalsOnly }: Thread,
): Promise<void> {
  const { core, tx, lane } = write
  if (!isDoubtful(lane) || isDoubtful(before) || lane.retired) return
  const content = signalsOnly ? encodeSignal('thread-moved', new Uint8Array()) : encodeText(SEND_AGAIN)
  const letter = { botId, peer, content, author: botAuthor(lane.bot), purpose: 'answer' } as const
  write.wake.push(...(await postLetter(core, tx, letter)))
}

function isDoubtful({ status, mayBeForked }: Lane): boolean {
  return status === 'FORKED' || mayBeForked
}
