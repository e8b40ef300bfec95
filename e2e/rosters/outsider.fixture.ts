import {
  addressOf,
  dueCheckpoint,
  emptyLog,
  encodeParcel,
  exportLog,
  foundRoster,
  generateWalletKey,
  inboxIdFor,
  type RosterEvent,
  type RosterSigner,
  signNext,
  type Tip,
  type Update,
  verifyExport,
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
    /** Signs the checkpoint that is due over a history of their own. */
    async seal(...updates: [Update, ...Update[]]): Promise<Update> {
      const replica = await verifyExport(exportLog(updates[0].chatId, updates))
      if ('message' in replica) throw new Error(replica.message)
      const { log, archive } = replica
      return signNext(log, signer, log.tips[0], { checkpoint: await dueCheckpoint(log, archive, signer.inboxId) })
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
