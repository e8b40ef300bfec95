import { type Author, authorColumns } from '../access/actor.ts'
import type { Core } from '../core.ts'
import { textColumn } from '../database/columns.ts'
import type { Transaction } from '../database/connect.ts'
import type { AuditEntry, AuditHead } from '../gen/prisma/client.ts'
import { auditChain } from './chain.ts'

type AuditAction =
  | 'community.created'
  | 'key.created'
  | 'key.revoked'
  | 'operator.invited'
  | 'operator.joined'
  | 'operator.removed'
  | 'approval.changed'
  | 'bot.created'
  | 'bot.standby_changed'
  | 'bot.installation_revoked'
  | 'rule.created'
  | 'rule.updated'
  | 'rule.deleted'
  | 'rule.tried'
  | 'template.created'
  | 'template.updated'
  | 'template.deleted'
  | 'template.attached'
  | 'template.detached'
  | 'template.drifted'
  | 'template.repair_suspended'
  | 'invitation.received'
  | 'invitation.accepted'
  | 'invitation.declined'
  | 'group.created'
  | 'group.joined'
  | 'group.updated'
  | 'group.paused'
  | 'group.resumed'
  | 'group.forked'
  | 'fork.dismissed'
  | 'fork.ended'
  | 'mend.requested'
  | 'member.added'
  | 'member.removed'
  | 'member.devices_changed'
  | 'member.leave_requested'
  | 'member.warned'
  | 'member.struck'
  | 'member.muted'
  | 'member.unmuted'
  | 'member.removal_requested'
  | 'member.banned'
  | 'member.unbanned'
  | 'message.deletion_requested'
  | 'group.locked_down'
  | 'group.lockdown_lifted'
  | 'sanction.undone'
  | 'ladder.changed'
  | 'ban_list.shared'
  | 'ban_list.unshared'
  | 'ban_list.followed'
  | 'ban_list.unfollowed'
  | 'ban_exception.added'
  | 'ban_exception.removed'
  | 'role.changed'
  | 'policy.changed'
  | 'min_version.changed'
  | 'change.refused'
  | 'case.opened'
  | 'case.claimed'
  | 'case.released'
  | 'case.noted'
  | 'case.escalated'
  | 'case.resolved'
  | 'case.read'
  | 'command.refused'
  | 'stale_role.used'
  | 'inbox.linked'
  | 'inbox.unlinked'
  | 'invite_code.created'
  | 'invite_code.revoked'
  | 'join.requested'
  | 'join.approved'
  | 'join.declined'
  | 'join.failed'
  | 'messages.browsed'
  | 'retention.changed'
  | 'thread.browsed'
  | 'thread.replied'
  | 'thread.blocked'
  | 'thread.unblocked'
  | 'list.exported'
  | 'operation.requested'
  | 'operation.approved'
  | 'operation.paused'
  | 'operation.resumed'
  | 'operation.cancelled'
  | 'operation.finished'
  | 'operation.failed'

export interface AuditEvent {
  author: Author
  action: AuditAction
  groupId?: string | null
  subject?: string
  /** A sentence. Never message text. */
  summary: string
}

export async function startAuditChain({ vault }: Core, tx: Transaction, communityId: string): Promise<void> {
  await tx.auditHead.create({ data: auditChain(vault).head(communityId, 0, '') })
}

/** Call this last in a transaction: it holds the community's one lock until the commit. */
export async function appendAudit(
  { vault }: Core,
  tx: Transaction,
  communityId: string,
  events: readonly AuditEvent[],
): Promise<void> {
  if (events.length === 0) return
  const [head] = await tx.$queryRaw<
    AuditHead[]
  >`SELECT * FROM "AuditHead" WHERE "communityId" = ${communityId} FOR UPDATE`

  const chain = auditChain(vault)
  // A head that was tampered with must neither stop the bots nor be made good by the next entry.
  const sound = head && head.mac === chain.head(communityId, head.sequence, head.entryMac).mac
  let { sequence, entryMac } = sound ? head : await afterTampering(tx, communityId)

  const at = new Date()
  const entries = events.map(({ author, action, groupId, subject, summary }): AuditEntry => {
    const entry = {
      communityId,
      sequence: ++sequence,
      at,
      ...authorColumns(author),
      action,
      groupId: groupId ?? null,
      subject: subject === undefined ? null : textColumn(subject),
      summary: textColumn(summary),
    }
    entryMac = chain.entryMac(entryMac, entry)
    return { ...entry, mac: entryMac }
  })
  // A forged row in the way shows in the chain, and must not stop the bots either.
  await tx.auditEntry.createMany({ data: entries, skipDuplicates: true })

  const next = chain.head(communityId, sequence, entryMac)
  await tx.auditHead.upsert({ where: { communityId }, create: next, update: next })
}

/** Goes on after the last entry with a link that can never verify. */
async function afterTampering(tx: Transaction, communityId: string): Promise<{ sequence: number; entryMac: string }> {
  const { _max } = await tx.auditEntry.aggregate({ where: { communityId }, _max: { sequence: true } })
  return { sequence: _max.sequence ?? 0, entryMac: 'broken' }
}
