import { INTEGRITY_LIMITS } from '@reeve/engine'
import { botAuthor } from '../access/actor.ts'
import type { Gap, GapCause } from '../gen/prisma/client.ts'
import type { LaneWrite } from '../sync/write-lane.ts'

export type NewGap = Pick<Gap, 'hash' | 'namedBy' | 'sequence' | 'sentAt'> &
  Partial<Pick<Gap, 'author' | 'period' | 'seq' | 'leap'>>

/** Anyone can name messages that do not exist. What one member names beyond this in a day is not looked for. */
const GAPS_PER_NAMER = 5000

/** These explain a gap. They are no sign that anything went wrong, or have a conflict of their own. */
export const HARMLESS: GapCause[] = ['DELETED', 'EXPIRED', 'UNSENT', 'INVENTED']

export async function openGaps({ tx, group, wake }: LaneWrite, gaps: NewGap[]): Promise<void> {
  if (gaps.length === 0) return
  const counts = await tx.gap.groupBy({
    by: ['namedBy'],
    where: {
      groupId: group.id,
      namedBy: { in: [...new Set(gaps.map(({ namedBy }) => namedBy))] },
      noticedAt: { gt: new Date(Date.now() - INTEGRITY_LIMITS.giveUpMs) },
    },
    _count: true,
  })
  const admitted = [...Map.groupBy(gaps, ({ namedBy }) => namedBy)].flatMap(([namedBy, named]) => {
    const used = counts.find((count) => count.namedBy === namedBy)?._count ?? 0
    return named.slice(0, Math.max(0, GAPS_PER_NAMER - used))
  })
  const now = new Date()
  await tx.gap.createMany({
    data: admitted.map((gap) => ({ ...gap, groupId: group.id, noticedAt: now, dueAt: now, asked: [], denied: [] })),
    skipDuplicates: true,
  })
  wake.push(['integrity', group.id])
}

export async function closeGaps({ tx, group }: LaneWrite, hashes: string[]): Promise<void> {
  if (hashes.length > 0) await tx.gap.deleteMany({ where: { groupId: group.id, hash: { in: hashes } } })
}

/** They stay listed with their cause, and nobody is asked for them again. */
export async function giveUpGaps({ tx, lane, audit }: LaneWrite, gaps: Pick<Gap, 'id' | 'cause'>[]): Promise<void> {
  let lost = 0
  for (const [cause, same] of Map.groupBy(gaps, (gap): GapCause => gap.cause ?? 'UNANSWERED')) {
    const where = { id: { in: same.map(({ id }) => id) }, dueAt: { not: null } }
    const { count } = await tx.gap.updateMany({ where, data: { cause, dueAt: null } })
    if (!HARMLESS.includes(cause)) lost += count
  }
  if (lost === 0) return
  const summary = `Gave up on ${lost === 1 ? 'a missing message' : `${lost} missing messages`}.`
  audit.push({ author: botAuthor(lane.bot), action: 'gap.abandoned', summary })
}
