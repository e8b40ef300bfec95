import {
  addressOf,
  emptyLog,
  encodeParcel,
  foundRoster,
  generateWalletKey,
  inboxIdFor,
  type RosterEvent,
  type RosterSigner,
  signNext,
  type Tip,
  type Update,
} from '@reeve/engine'
import type { Member } from '@reeve/testkit'

/** Someone who signs updates without Reeve, and so can sign what no bot would. */
export function outsider() {
  const walletKey = generateWalletKey()
  const signer: RosterSigner = { walletKey, nonce: 1n, inboxId: inboxIdFor(addressOf(walletKey), 1n) }
  return {
    inboxId: signer.inboxId,
    found: (name: string) => foundRoster(signer, name, generateWalletKey()),
    signAfter(parent: Update, ...events: RosterEvent[]): Update {
      const tip: Tip = { author: parent.author, seq: parent.seq, id: parent.id, clock: parent.clock, cited: false }
      const previous = parent.author === signer.inboxId ? tip : undefined
      return signNext({ ...emptyLog(parent.chatId), tips: [tip] }, signer, previous, { events })
    },
  }
}

/** A member's own client carries the parcel to a bot. */
export async function deliver(
  from: Member,
  bot: { inboxId: string },
  ...updates: [Update, ...Update[]]
): Promise<void> {
  const body = encodeParcel({ chatId: updates[0].chatId, tips: [], updates, isAnswer: false })
  const dm = (await from.dmId(bot.inboxId)) ?? (await from.createDm(bot.inboxId))
  await from.in(dm).sendRaw({ authority: 'reeve', type: 'roster', body })
}
