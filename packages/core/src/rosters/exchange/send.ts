import { asInboxId, encodeParcel, encodeSignal, type SignedBytes } from '@reeve/engine'
import type { Core } from '../../core.ts'
import type { Transaction } from '../../database/connect.ts'
import { MINUTE_MS } from '../../durations.ts'
import type { Roster, RosterPeer } from '../../gen/prisma/client.ts'
import { type Letter, postLetters, readBotAuthor } from '../../threads/letters.ts'
import { storedUpdate } from '../log/archive.ts'
import { lockRoster, summaryOf } from '../log/roster-write.ts'
import { batchFor, lacking, wantedBy } from './batch.ts'
import { type PeerWithDelta, withDeltas } from './lag.ts'
import { isOverQuota, nextRetry } from './pace.ts'
import { currentPeers } from './peers.ts'

export const ROSTER_SIGNAL = 'roster'

/** After this many retries without a word, a peer is only asked what it holds, until it answers. */
const RETRIES_IN_FULL = 3

type Progress = Pick<RosterPeer, 'sentThrough' | 'attempts' | 'retryAt'> &
  Partial<Pick<RosterPeer, 'sentAt' | 'owesAnswer'>>

/** Sends each peer what it lacks, and again until it says that it has it. Peers who agree are sent nothing. */
export async function sendToPeers(core: Core, rosterId: string): Promise<void> {
  const wake = await core.db.$transaction(async (tx) => {
    const roster = await lockRoster(tx, rosterId)
    const peers = roster.archived ? [] : await withDeltas(tx, [roster], await currentPeers(tx, roster))
    const summary = summaryOf(roster)
    const missing = summary.base && { gaps: summary.base.gaps, awaited: await awaitedBy(tx, roster) }
    const letters: Letter[] = []
    const retries: number[] = []
    for (const peer of peers) {
      const { updates, progress } = await nextFor(core, tx, roster, peer)
      const { botId, inboxId, allowedThrough } = peer
      await tx.rosterPeer.updateMany({ where: { rosterId, botId, inboxId }, data: { ...progress, allowedThrough } })
      if (progress.retryAt) retries.push(progress.retryAt.getTime())
      if (!updates) continue
      const parcel = encodeParcel({ ...summary, ...missing, updates, isAnswer: peer.owesAnswer })
      const author = await readBotAuthor(tx, botId)
      const content = encodeSignal(ROSTER_SIGNAL, parcel)
      letters.push({ botId, peer: asInboxId(inboxId), author, content, purpose: 'signal' })
    }
    const dueAt = retries.length > 0 ? new Date(Math.min(...retries)) : null
    await tx.roster.updateMany({ where: { id: rosterId }, data: { dueAt } })
    return postLetters(core, tx, letters)
  })
  core.jobs.addAll(wake)
}

/** No `updates` means no parcel. An empty list means one that holds only our tips. */
async function nextFor(
  core: Core,
  tx: Transaction,
  roster: Roster,
  peer: PeerWithDelta,
): Promise<{ updates?: SignedBytes[]; progress: Progress }> {
  const now = new Date()
  const asked = await wantedBy(tx, roster, peer)
  const isBehind = asked.length > 0 || (peer.delta.behind > 0 && (await lacking(tx, peer, 0, 1)).length > 0)
  const isRetry = isBehind && peer.retryAt !== null && peer.retryAt <= now
  const attempts = isBehind ? peer.attempts + Number(isRetry) : 0
  const from = isRetry || !isBehind ? 0 : peer.sentThrough
  const hasAnswered = peer.heardAt !== null && peer.sentAt !== null && peer.heardAt > peer.sentAt
  const isSilent = attempts > RETRIES_IN_FULL && !hasAnswered
  const wanted = isRetry || peer.retryAt === null ? asked : []
  const { updates, through } =
    isBehind && !isSilent ? await batchFor(core, tx, roster, peer, { from, wanted }) : { updates: [], through: from }

  const later = nextRetry(attempts)
  const unchanged = { sentThrough: from, attempts, retryAt: isBehind ? (peer.retryAt ?? later) : null }
  if (updates.length === 0 && !isRetry && !peer.owesAnswer) return { progress: unchanged }
  if (await isOverQuota(tx, roster, peer)) {
    return { progress: { ...unchanged, retryAt: new Date(now.getTime() + 5 * MINUTE_MS) } }
  }
  const retryAt = updates.length > 0 || isRetry ? later : unchanged.retryAt
  return {
    updates,
    progress: { sentThrough: through, attempts, retryAt, sentAt: now, owesAnswer: false },
  }
}

/** The parents that waiting updates lack. Where a snapshot covers one, no peer would send it unasked. */
async function awaitedBy(tx: Transaction, { id: rosterId }: Roster): Promise<string[]> {
  const waiting = await tx.rosterWaitingUpdate.findMany({ where: { rosterId } })
  if (waiting.length === 0) return []
  const parents = new Set(waiting.flatMap((row) => storedUpdate(row).parents))
  const held = await tx.rosterUpdate.findMany({ where: { rosterId, id: { in: [...parents] } }, select: { id: true } })
  return [...parents.difference(new Set([...held, ...waiting].map(({ id }) => id)))]
}
