import { botAuthor } from '../access/actor.ts'
import { newId } from '../database/ids.ts'
import type { Conflict, ConflictKind } from '../gen/prisma/client.ts'
import type { LaneWrite } from '../sync/write-lane.ts'

export type Finding = Pick<Conflict, 'kind' | 'key' | 'inboxId' | 'evidence' | 'messageRowId'>

export const CONFLICT_SUMMARIES: Record<ConflictKind, string> = {
  EQUIVOCATION: 'Signed two different messages under one number.',
  FAR_FUTURE: 'Cited a message that is numbered far beyond any that its author has sent.',
  INVENTED_PARENT: 'Cited a message, and could not produce it.',
  BAD_HEADER: 'Sent a message whose integrity header is malformed or wrongly signed.',
  DROPPED_HEADER: 'Sent a message without an integrity header, from a device that used to sign them.',
  FORGED_FORWARD: 'Forwarded something that no member of the group wrote. It was refused.',
}

/** The audit log hears of a member's conflicts of one kind once, until an operator has dismissed them. */
export async function recordConflicts({ tx, lane, group, audit }: LaneWrite, findings: Finding[]): Promise<void> {
  if (findings.length === 0) return
  const known = await tx.conflict.groupBy({
    by: ['inboxId', 'kind'],
    where: { groupId: group.id, dismissedAt: null, inboxId: { in: findings.map(({ inboxId }) => inboxId) } },
  })
  const created = await tx.conflict.createManyAndReturn({
    data: findings.map((finding) => ({ ...finding, id: newId(), groupId: group.id })),
    skipDuplicates: true,
    select: { inboxId: true, kind: true },
  })
  for (const { inboxId, kind } of created) {
    if (known.some((each) => each.inboxId === inboxId && each.kind === kind)) continue
    known.push({ inboxId, kind })
    audit.push({
      author: botAuthor(lane.bot),
      action: 'conflict.found',
      subject: inboxId,
      summary: CONFLICT_SUMMARIES[kind],
    })
  }
}

/** The parents that were in doubt have come after all. */
export async function withdrawConflicts({ tx, lane, group, audit }: LaneWrite, keys: string[]): Promise<void> {
  if (keys.length === 0) return
  const withdrawn = await tx.$queryRaw<Pick<Conflict, 'inboxId'>[]>`
    DELETE FROM "Conflict" WHERE "groupId" = ${group.id} AND key = ANY(${keys}::text[]) RETURNING "inboxId"`
  for (const subject of new Set(withdrawn.map(({ inboxId }) => inboxId))) {
    const summary = 'A message that was cited and in doubt has arrived.'
    audit.push({ author: botAuthor(lane.bot), action: 'conflict.withdrawn', subject, summary })
  }
}
