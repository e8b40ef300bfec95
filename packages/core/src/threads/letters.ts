import { type InboxId, withParameter } from '@reeve/engine'
import { type Author, authorColumns, botAuthor } from '../access/actor.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { newId } from '../database/ids.ts'
import type { Wake } from '../sync/jobs.ts'
import { places } from '../vault/places.ts'

export interface Letter {
  /** Of the operation that it becomes. */
  id?: string
  botId: string
  peer: InboxId
  content: Uint8Array
  author: Author
  /**
   * `reply`: an operator wrote it. `notice`: a moderation decision, which is always sent. `answer`: an automatic reply
   * to what the peer wrote, which has quotas. `signal`: for another bot, and shown to nobody.
   */
  purpose: 'reply' | 'notice' | 'answer' | 'signal'
}

/** Like e-mail's Auto-Submitted header: no bot answers what carries it, so two bots cannot keep each other talking. */
export const AUTOMATIC = 'reeve.automatic'

const STORED = { reply: 'REPLY', notice: 'NOTICE', answer: 'ANSWER', signal: 'SIGNAL' } as const

/** It only inserts, so it is safe inside any transaction. Returns the jobs to add once that has committed. */
export async function postLetters(core: Core, tx: Transaction, letters: Letter[]): Promise<Wake> {
  if (letters.length === 0) return []
  await tx.letter.createMany({
    data: letters.map(({ id = newId(), botId, peer, content, author, purpose }) => {
      const marked = purpose === 'notice' || purpose === 'answer' ? withParameter(content, AUTOMATIC, '1') : content
      const sealed = core.vault.seal(marked, places.letter(id))
      return { id, botId, peerInboxId: peer, purpose: STORED[purpose], content: sealed, ...authorColumns(author) }
    }),
  })
  return Array.from(new Set(letters.map(({ botId, peer }) => pairKey(botId, peer))), (key) => ['letters', key])
}

export function postLetter(core: Core, tx: Transaction, letter: Letter): Promise<Wake> {
  return postLetters(core, tx, [letter])
}

/** The author of a bot's own letters, and of what else it does unasked. */
export async function readBotAuthor(tx: Transaction, botId: string): Promise<Author> {
  return botAuthor(await tx.bot.findUniqueOrThrow({ where: { id: botId }, select: { id: true, name: true } }))
}

export function pairKey(botId: string, peer: string): string {
  return `${botId}/${peer}`
}
