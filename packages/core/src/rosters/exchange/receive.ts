import { isDeepStrictEqual } from 'node:util'
import {
  bringsSnapshot,
  decodeParcel,
  isAuthentic,
  isForked,
  type Parcel,
  type SignedBytes,
  type Update,
} from '@reeve/engine'
import { memberAuthor } from '../../access/actor.ts'
import { appendAudit } from '../../audit/append.ts'
import type { Core } from '../../core.ts'
import type { Transaction } from '../../database/connect.ts'
import type { Roster, RosterMail } from '../../gen/prisma/client.ts'
import { lockRoster, openRoster, type RosterWrite, summaryOf } from '../log/roster-write.ts'
import { actAsAdmins } from '../log/sign.ts'
import { takeIn } from '../log/take-in.ts'
import { withDeltas } from './lag.ts'
import { MAX_PEERS, whoMayRead } from './peers.ts'
import { acceptableRun, isFull, makeRoomFor } from './strangers.ts'

export async function receiveParcel(core: Core, tx: Transaction, mail: RosterMail, body: Uint8Array): Promise<void> {
  const { communityId, sender } = mail
  const parcel = decodeParcel(body)
  if (!parcel || (await tx.bot.count({ where: { communityId, inboxId: sender } })) > 0) return
  const known = await tx.roster.findFirst({ where: { communityId, chatId: parcel.chatId }, select: { id: true } })
  const roster = known ? await lockRoster(tx, known.id) : await makeRoomFor(tx, mail, parcel.chatId)
  if (!roster || roster.archived || isFull(roster)) return
  if (parcel.updates.length === 0) return notePeer(tx, roster, mail, parcel, false)

  const write = await openRoster(core, tx, roster)
  await mergeFrom(write, sender, parcel.updates)
  const broughtNews = write.roster.updateCount > roster.updateCount
  if (broughtNews) await actAsAdmins(write)
  await notePeer(tx, write.roster, mail, parcel, broughtNews)
  await appendAudit(core, tx, communityId, write.audit)
}

/** In runs, since what one run does decides whose updates may be taken next. */
async function mergeFrom(write: RosterWrite, sender: string, offered: readonly SignedBytes[]): Promise<void> {
  // No honest peer passes on a forgery, so one is all that a parcel can make us check.
  let isHonest = true
  const verify = (update: Update): boolean => {
    isHonest &&= isAuthentic(update)
    return isHonest
  }
  // A sound snapshot is the word of all admins, whoever brings it.
  if (bringsSnapshot(write.log, offered, verify)) {
    await takeIn(write, offered, memberAuthor(sender), verify)
    return
  }
  for (let rest = offered; rest.length > 0 && isHonest; ) {
    const run = await acceptableRun(write, sender, rest)
    if (run > 0) await takeIn(write, rest.slice(0, run), memberAuthor(sender), verify)
    rest = rest.slice(Math.max(run, 1))
  }
}

async function notePeer(
  tx: Transaction,
  roster: Roster,
  { botId, sender: inboxId, kind }: RosterMail,
  parcel: Parcel,
  broughtNews: boolean,
): Promise<void> {
  const key = { rosterId: roster.id, botId, inboxId }
  let peer = await tx.rosterPeer.findUnique({ where: { rosterId_botId_inboxId: key } })
  if (!peer) {
    const mayRead = (await whoMayRead(tx, roster, [inboxId])).has(inboxId)
    if (!mayRead && !broughtNews && inboxId !== roster.learnedFrom) return
    if ((await tx.rosterPeer.count({ where: { rosterId: roster.id } })) >= MAX_PEERS) return
    peer = await tx.rosterPeer.create({ data: { ...key, allowedThrough: mayRead ? null : 0 } })
  }

  const tips = parcel.tips.map(({ author, seq, id }) => ({ author, seq, id }))
  const [compared] = await withDeltas(tx, [roster], [{ ...peer, tips }])
  const awaitsReceipt = kind === 'SIGNAL' && parcel.updates.length > 0
  const owesAnswer = awaitsReceipt || broughtNews || (!parcel.isAnswer && compared?.delta.isAhead === true)
  const { awaited = [], gaps = [] } = parcel
  const wanted = kind === 'SIGNAL' ? [...awaited, ...(isForked(summaryOf(roster)) ? gaps : [])] : peer.wanted
  await tx.rosterPeer.updateMany({
    where: key,
    data: {
      ...{ tips, wanted, heardAt: new Date(), owesAnswer: peer.owesAnswer || owesAnswer },
      ...(!isDeepStrictEqual([tips, wanted], [peer.tips, peer.wanted]) && { attempts: 0, retryAt: null }),
    },
  })
  await tx.roster.updateMany({ where: { id: roster.id }, data: { dueAt: new Date() } })
}
