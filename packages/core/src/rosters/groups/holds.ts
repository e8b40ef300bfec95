import { type InboxId, type Merged, type RosterChange, singleEvents } from '@reeve/engine'
import type { Transaction } from '../../database/connect.ts'
import type { Prisma, RosterHold, RosterHoldReason } from '../../gen/prisma/client.ts'
import type { RosterWrite } from '../log/roster-write.ts'

/** Someone whom members have removed this often in a day is not added again. */
const REMOVALS_IN_A_CONTEST = 3

export type Hold = Pick<RosterHold, 'inboxId' | 'reason' | 'until'>

export async function holdsIn(tx: Transaction, groupId: string): Promise<Hold[]> {
  const holds = await tx.rosterHold.findMany({
    where: { groupId, OR: [{ until: null }, { until: { gt: new Date() } }] },
  })
  return holds.filter(({ reason, times }) => reason !== 'CONTESTED' || times >= REMOVALS_IN_A_CONTEST)
}

/** One that is still running is counted up, and a contest that reaches its count has no end. */
export async function placeHolds(
  tx: Transaction,
  groupId: string,
  inboxIds: readonly string[],
  reason: RosterHoldReason,
  forMs?: number,
): Promise<void> {
  if (inboxIds.length === 0) return
  const now = new Date()
  const until = forMs === undefined ? null : new Date(now.getTime() + forMs)
  await tx.rosterHold.deleteMany({ where: { groupId, until: { lte: now } } })
  await tx.$executeRaw`
    INSERT INTO "RosterHold" AS h ("groupId", "inboxId", reason, until)
    SELECT ${groupId}, id, ${reason}::"RosterHoldReason", ${until}::timestamptz FROM unnest(${inboxIds}::text[]) AS id
    ON CONFLICT ("groupId", "inboxId", reason) DO UPDATE SET times = h.times + 1,
      until = CASE WHEN h.reason = 'CONTESTED' AND h.times + 1 >= ${REMOVALS_IN_A_CONTEST}
        THEN NULL ELSE excluded.until END`
}

/** Has the groups looked at again too. An attachment is always locked before its holds. */
export async function releaseHolds(
  tx: Transaction,
  attachment: Prisma.RosterAttachmentWhereInput,
  holds: Prisma.RosterHoldWhereInput,
  changedBy: string | null = null,
): Promise<void> {
  const { count } = await tx.rosterAttachment.updateMany({ where: attachment, data: { dueAt: new Date(), changedBy } })
  if (count > 0) await tx.rosterHold.deleteMany({ where: { attachment, ...holds } })
}

/** A removal from a group is forgotten when the roster takes someone on anew, or overrules the event behind it. */
export async function noteRosterChange(
  { tx, roster, log }: RosterWrite,
  { admitted }: Merged,
  changes: RosterChange[],
): Promise<void> {
  const written = admitted.map(({ update }) => update).filter(({ events }) => events.length > 0)
  const disputed = singleEvents(written.flatMap(({ events }) => events))
    .filter(({ type, member }) => type === 'members-removed' && log.state.members.has(member))
    .map(({ member }) => member)
  if (changes.length === 0 && disputed.length === 0) return

  const joined = changes.flatMap((change): InboxId[] => (change.kind === 'JOINED' ? [change.member] : []))
  const held = await tx.rosterHold.findMany({ where: { attachment: { rosterId: roster.id }, reason: { not: 'LEFT' } } })
  const released = new Set<string>([...joined, ...disputed]).intersection(new Set(held.map(({ inboxId }) => inboxId)))
  const holds = { inboxId: { in: [...released] }, reason: { not: 'LEFT' as const } }
  await releaseHolds(tx, { rosterId: roster.id }, holds, written.at(-1)?.author)
  if (disputed.length === 0) return
  await tx.$executeRaw`
    UPDATE "RosterMember" SET "disputedAt" = now()
    WHERE "rosterId" = ${roster.id} AND "inboxId" = ANY(${disputed}::text[])`
}

/** Those who asked to leave before the group was attached, and have not been in it since. */
export async function earlierLeavers(tx: Transaction, groupId: string): Promise<string[]> {
  const rows = await tx.$queryRaw<{ subject: string }[]>`
    SELECT subject FROM (
      SELECT DISTINCT ON (subject) subject, action FROM "AuditEntry"
      WHERE "groupId" = ${groupId} AND action IN ('member.leave_requested', 'member.added')
      ORDER BY subject, sequence DESC
    ) AS latest WHERE action = 'member.leave_requested'`
  return rows.map(({ subject }) => subject)
}
