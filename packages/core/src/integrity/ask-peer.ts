import {
  asInstallationId,
  type ConversationId,
  encodeRequest,
  fitRequest,
  INTEGRITY_LIMITS,
  type Wanted,
} from '@reeve/engine'
import type { Gap } from '../gen/prisma/client.ts'
import type { LaneWrite } from '../sync/write-lane.ts'
import { sendSignals } from './peers.ts'

/** A little over the peer's minute, since requests bunch up on the way. */
const COUNTS_FOR_MS = 65_000

/** Sends one request, unless that would break the peer's limit. `freeAt` is when the next may go. */
export async function askPeer(
  write: LaneWrite,
  conversationId: ConversationId,
  peer: string,
  queue: Gap[],
): Promise<{ asked: Set<Gap>; freeAt: Date }> {
  const { tx, group } = write
  const now = new Date()
  const events = await tx.repairEvent.findMany({
    where: { groupId: group.id, peer, kind: { in: ['ASKED', 'TURNED_AWAY'] }, until: { gt: now } },
    orderBy: { until: 'desc' },
  })
  const wait = events.find(({ kind }) => kind === 'TURNED_AWAY') ?? events[INTEGRITY_LIMITS.requestsPerMinute - 1]
  if (wait) return { asked: new Set(), freeAt: wait.until }

  // What this peer named comes first, so that another's inventions cannot crowd it out.
  const ordered = queue.toSorted((a, b) => Number(b.namedBy === peer) - Number(a.namedBy === peer))
  const wanted = fitRequest(await withRanges(write, ordered.slice(0, INTEGRITY_LIMITS.messagesPerRequest)))
  await sendSignals(write, { kind: 'REQUEST', peer }, [encodeRequest({ group: conversationId, wanted })])
  await tx.repairEvent.createMany({
    data: { groupId: group.id, peer, kind: 'ASKED', until: new Date(now.getTime() + COUNTS_FOR_MS) },
  })
  return { asked: new Set(wanted.map(({ gap }) => gap)), freeAt: now }
}

/** A cited message is asked for with those before it, back to the last that the bot holds of its author. */
async function withRanges({ tx }: LaneWrite, gaps: Gap[]): Promise<(Wanted & { gap: Gap })[]> {
  const below = await tx.$queryRaw<{ id: bigint; seq: number | null }[]>`
    SELECT g.id, (
      SELECT max(r.seq) FROM "IntegrityRecord" r
      WHERE r."groupId" = g."groupId" AND r.author = g.author AND r.period = g.period AND r.seq < g.seq
    ) AS seq
    FROM "Gap" g WHERE g.id = ANY(${gaps.map(({ id }) => id)}::bigint[])`
  return gaps.map((gap) => {
    const { id, hash, author, period, seq: to, leap } = gap
    if (author === null || period === null || to === null) return { gap, hash }
    const held = below.find((row) => row.id === id)?.seq ?? 0
    const from = leap ? to : Math.max(held, to - INTEGRITY_LIMITS.leap) + 1
    return { gap, hash, range: { author: asInstallationId(author), period, from, to } }
  })
}
