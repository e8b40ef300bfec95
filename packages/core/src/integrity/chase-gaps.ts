import { type Conversation, INTEGRITY_LIMITS, nextRungAt, peersToAsk } from '@reeve/engine'
import { HOUR_MS, MINUTE_MS } from '../durations.ts'
import type { Gap, GapCause } from '../gen/prisma/client.ts'
import type { LaneWrite } from '../sync/write-lane.ts'
import { askPeer } from './ask-peer.ts'
import { giveUpGaps, HARMLESS } from './gaps.ts'
import { growGraph } from './grow-graph.ts'
import { sourcesIn } from './peers.ts'

/** Once every source has said so, asking again cannot help. */
const FINAL: GapCause[] = [...HARMLESS, 'UNREADABLE']
const LEAP_WAITS_MS = 2 * MINUTE_MS

export function ageOf({ noticedAt }: Gap): number {
  return Math.max(0, Date.now() - noticedAt.getTime())
}

/** Takes due gaps a step on. Those in `searched` have reached a rung, and the network did not have them. */
export async function chaseGaps(
  write: LaneWrite,
  conversation: Conversation,
  ids: bigint[],
  searched: Map<bigint, number>,
): Promise<void> {
  const due = await write.tx.gap.findMany({
    where: { id: { in: ids }, dueAt: { not: null } },
    orderBy: [{ sequence: 'asc' }, { id: 'asc' }],
  })
  if (due.length === 0) return
  const sourcesOf = await sourcesIn(write, conversation.state)
  const isOver = (gap: Gap): boolean => {
    const age = ageOf(gap)
    const allDenied = peersToAsk(gap.hash, sourcesOf(gap), Infinity).every((peer) => gap.denied.includes(peer))
    const isExplained = allDenied && gap.cause !== null && FINAL.includes(gap.cause) && age >= INTEGRITY_LIMITS.lateMs
    return searched.has(gap.id) && (isExplained || age >= (gap.leap ? LEAP_WAITS_MS : INTEGRITY_LIMITS.giveUpMs))
  }
  const { over = [], open = [] } = Object.groupBy(due, (gap) => (isOver(gap) ? 'over' : 'open'))
  await giveUpGaps(write, over)
  await blameSilentCiters(write, over)

  const queues = new Map<string, Gap[]>()
  for (const gap of open) {
    const age = searched.get(gap.id)
    if (age !== undefined && gap.rungMs >= HOUR_MS) Object.assign(gap, { asked: [], denied: [] })
    if (age !== undefined) gap.rungMs = nextRungAt(age)
    gap.dueAt = new Date(gap.noticedAt.getTime() + gap.rungMs)
    for (const peer of peersToAsk(gap.hash, sourcesOf(gap), gap.rungMs - 1)) {
      if (!gap.asked.includes(peer)) queues.set(peer, [...(queues.get(peer) ?? []), gap])
    }
  }
  for (const [peer, queue] of queues) {
    const { asked, freeAt } = await askPeer(write, conversation.id, peer, queue)
    for (const gap of queue) {
      if (asked.has(gap)) gap.asked.push(peer)
      else if (gap.dueAt && freeAt < gap.dueAt) gap.dueAt = freeAt
    }
  }

  const rows = open.map(({ id, rungMs, dueAt, asked, denied }) => ({ id: String(id), rungMs, dueAt, asked, denied }))
  await write.tx.$executeRaw`
    UPDATE "Gap" g SET "rungMs" = n."rungMs", "dueAt" = n."dueAt", asked = n.asked, denied = n.denied
    FROM jsonb_to_recordset(${JSON.stringify(rows)}::jsonb)
      AS n (id bigint, "rungMs" int, "dueAt" timestamptz, asked text[], denied text[])
    WHERE g.id = n.id`
}

/** The bot holds another message under the cited number, and in a day the citer has not produced theirs. */
async function blameSilentCiters(write: LaneWrite, over: Gap[]): Promise<void> {
  const cited = over.filter(({ author, cause }) => author !== null && cause === null)
  if (cited.length === 0) return
  const disputed = await write.tx.$queryRaw<Pick<Gap, 'hash' | 'namedBy'>[]>`
    SELECT DISTINCT g.hash, g."namedBy" FROM "Gap" g JOIN "IntegrityRecord" r USING ("groupId", author, period, seq)
    WHERE g.id = ANY(${cited.map(({ id }) => id)}::bigint[]) AND r.hash <> g.hash`
  for (const [inboxId, same] of Map.groupBy(disputed, ({ namedBy }) => namedBy)) {
    await growGraph(write, [], { inboxId, hashes: same.map(({ hash }) => hash) })
  }
}
