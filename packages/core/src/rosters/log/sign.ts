import {
  asInboxId,
  dueCheckpoint,
  type Entry,
  isCheckpointDue,
  type RosterSigner,
  signNext,
  type UpdateBody,
} from '@reeve/engine'
import { type Author, botAuthor } from '../../access/actor.ts'
import type { Core } from '../../core.ts'
import type { Failure } from '../../errors.ts'
import type { Bot } from '../../gen/prisma/client.ts'
import { places } from '../../vault/places.ts'
import { placeForNextUpdate } from './next-seq.ts'
import { loadMembers, type RosterWrite } from './roster-write.ts'
import { takeIn } from './take-in.ts'

export function signerOf({ vault }: Core, { id, inboxId, nonce, walletKey }: Bot): RosterSigner | Failure {
  if (nonce === null) {
    const message = "This bot's wallet did not create its inbox, so nobody could verify its signature. Use another bot."
    return { code: 'BAD_INPUT', message }
  }
  return { inboxId: asInboxId(inboxId), nonce: BigInt(nonce), walletKey: vault.open(walletKey, places.walletKey(id)) }
}

/** Signs one update and takes it in. */
export async function signAs(write: RosterWrite, bot: Bot, body: UpdateBody, author: Author): Promise<Entry | Failure> {
  const signer = signerOf(write.core, bot)
  if ('code' in signer) return signer
  const place = await placeForNextUpdate(write, signer.inboxId)
  if ('code' in place) return place
  const { admitted, refused } = await takeIn(
    write,
    [signNext(write.log, signer, place.previous, body)],
    author,
    () => true,
  )
  return admitted[0] ?? { code: 'BAD_INPUT', message: `The update was refused. ${refused[0]?.reason}` }
}

/**
 * Each of the community's bots that is an admin signs, since a checkpoint needs them all. One of them holds the roster.
 */
export async function actAsAdmins(write: RosterWrite): Promise<void> {
  const { tx, roster, archive } = write
  const where = { communityId: roster.communityId, inboxId: { in: roster.admins }, nonce: { not: null } }
  const bots = await tx.bot.findMany({ where, orderBy: { id: 'asc' } })
  if (bots[0] && !bots.some(({ id }) => id === roster.botId)) {
    write.roster = await tx.roster.update({ where: { id: roster.id }, data: { botId: bots[0].id } })
  }
  // One bot's signature can make it another's turn.
  for (const bot of [...bots, ...bots.slice(0, -1)]) {
    if (!isCheckpointDue(write.log, asInboxId(bot.inboxId))) continue
    await loadMembers(write)
    const checkpoint = await dueCheckpoint(write.log, archive, asInboxId(bot.inboxId))
    if (checkpoint) await signAs(write, bot, { checkpoint }, botAuthor(bot))
  }
}
