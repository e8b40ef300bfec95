import { asInboxId, encodeParcel, encodeSignal, ROSTER_LIMITS } from '@reeve/engine'
import { botAuthor } from '../../access/actor.ts'
import type { Core } from '../../core.ts'
import type { Transaction } from '../../database/connect.ts'
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../durations.ts'
import type { Roster, RosterPeer, RosterUpdate } from '../../gen/prisma/client.ts'
import { type Letter, postLetters } from '../../threads/letters.ts'
import { lockRoster, summaryOf } from '../log/roster-write.ts'
import { asManyAsFit, lackedBy, type PeerWithDelta, withDeltas } from './lag.ts'
import { currentPeers } from './peers.ts'

export const ROSTER_SIGNAL = 'roster'

const FIRST_RETRY_MS = 15_000
/** After this many retries without a word, a peer is only asked what it holds, until it answers. */
const RETRIES_IN_FULL = 3
const SIGNALS_TO_A_STRANGER_PER_HOUR = 120
/** The rest of a parcel is room for its tips. */
const UPDATE_BYTES_PER_PARCEL = ROSTER_LIMITS.parcelBytes / 2

type Progress = Pick<RosterPeer, 'sentThrough' | 'attempts' | 'retryAt'> &
  Partial<Pick<RosterPeer, 'sentAt' | 'owesAnswer'>>

/** Sends each peer what it lacks, and again until it says that it has it. Peers who agree are sent nothing. */
export async function sendToPeers(core: Core, rosterId: string): Promise<void> {
  const wake = await core.db.$transaction(async (tx) => {
    const roster = await lockRoster(tx, rosterId)
    const peers = roster.archived ? [] : await withDeltas(tx, roster, await currentPeers(tx, roster))
    const letters: Letter[] = []
    const retries: number[] = []
    for (const peer of peers) {
      const { updates, progress } = await nextFor(tx, roster, peer)
      const { botId, inboxId, allowedThrough } = peer
      await tx.rosterPeer.updateMany({ where: { rosterId, botId, inboxId }, data: { ...progress, allowedThrough } })
      if (progress.retryAt) retries.push(progress.retryAt.getTime())
      if (!updates) continue
      const parcel = encodeParcel({ ...summaryOf(roster), updates, isAnswer: peer.owesAnswer })
      const author = botAuthor(
        await tx.bot.findUniqueOrThrow({ where: { id: botId }, select: { id: true, name: true } }),
      )
      const content = encodeSignal(ROSTER_SIGNAL, parcel)
      letters.push({ botId, peer: asInboxId(inboxId), author, content, purpose: 'signal' })
    }
    const dueAt = retries.length > 0 ? new Date(Math.min(...retries)) : null
    await tx.roster.updateMany({ where: { id: rosterId }, data: { dueAt } })
    return postLetters(core, tx, letters)
  })
  for (const job of wake) core.jobs.add(...job)
}

/** No `updates` means no parcel. An empty list means one that holds only our tips. */
async function nextFor(
  tx: Transaction,
  roster: Roster,
  peer: PeerWithDelta,
): Promise<{ updates?: RosterUpdate[]; progress: Progress }> {
  const now = new Date()
  const isBehind = peer.delta.behind > 0 && (await lacking(tx, peer, 0, 1)).length > 0
  const isRetry = isBehind && peer.retryAt !== null && peer.retryAt <= now
  const attempts = isBehind ? peer.attempts + Number(isRetry) : 0
  const from = isRetry || !isBehind ? 0 : peer.sentThrough
  const hasAnswered = peer.heardAt !== null && peer.sentAt !== null && peer.heardAt > peer.sentAt
  const isSilent = attempts > RETRIES_IN_FULL && !hasAnswered
  const rows = isBehind && !isSilent ? await lacking(tx, peer, from, ROSTER_LIMITS.updatesPerParcel) : []
  const updates = asManyAsFit(rows, UPDATE_BYTES_PER_PARCEL)

  const later = new Date(now.getTime() + Math.min(FIRST_RETRY_MS * 2 ** attempts, DAY_MS))
  const unchanged = { sentThrough: from, attempts, retryAt: isBehind ? (peer.retryAt ?? later) : null }
  if (updates.length === 0 && !isRetry && !peer.owesAnswer) return { progress: unchanged }
  if (await isOverQuota(tx, roster, peer)) {
    return { progress: { ...unchanged, retryAt: new Date(now.getTime() + 5 * MINUTE_MS) } }
  }
  const retryAt = updates.length > 0 || isRetry ? later : unchanged.retryAt
  return {
    updates,
    progress: { sentThrough: updates.at(-1)?.position ?? from, attempts, retryAt, sentAt: now, owesAnswer: false },
  }
}

function lacking(tx: Transaction, peer: PeerWithDelta, after: number, take: number): Promise<RosterUpdate[]> {
  const position = { gt: after, lte: peer.allowedThrough ?? undefined }
  const where = { rosterId: peer.rosterId, position, ...lackedBy([peer]) }
  return tx.rosterUpdate.findMany({ where, orderBy: { position: 'asc' }, take })
}

async function isOverQuota(tx: Transaction, roster: Roster, { botId, inboxId }: RosterPeer): Promise<boolean> {
  if (roster.adopted && roster.admins.includes(inboxId)) return false
  const dispatchedAt = { gt: new Date(Date.now() - HOUR_MS) }
  const sent = await tx.letter.count({ where: { botId, peerInboxId: inboxId, purpose: 'SIGNAL', dispatchedAt } })
  return sent >= SIGNALS_TO_A_STRANGER_PER_HOUR
}
