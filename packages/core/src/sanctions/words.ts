import type { Author } from '../access/actor.ts'
import type { AuditEvent } from '../audit/append.ts'
import { inUtc } from '../fleet/timing-words.ts'
import type { Sanction, SanctionKind } from '../gen/prisma/client.ts'

interface Words {
  imposed: AuditEvent['action']
  lifted: AuditEvent['action']
  verb: string
  noun: string
}

const WORDS: Record<SanctionKind, Words> = {
  DELETE: {
    imposed: 'message.deletion_requested',
    lifted: 'sanction.undone',
    verb: 'Had the bot delete from',
    noun: 'deletion from',
  },
  WARN: { imposed: 'member.warned', lifted: 'sanction.undone', verb: 'Warned', noun: 'warning to' },
  STRIKE: { imposed: 'member.struck', lifted: 'sanction.undone', verb: 'Gave a strike to', noun: 'strike against' },
  MUTE: { imposed: 'member.muted', lifted: 'member.unmuted', verb: 'Muted', noun: 'mute of' },
  REMOVE: {
    imposed: 'member.removal_requested',
    lifted: 'sanction.undone',
    verb: 'Had the bot remove',
    noun: 'removal of',
  },
  BAN: { imposed: 'member.banned', lifted: 'member.unbanned', verb: 'Banned', noun: 'ban of' },
  LOCKDOWN: { imposed: 'group.locked_down', lifted: 'group.lockdown_lifted', verb: 'Locked down', noun: 'lockdown of' },
}

export function until({ expiresAt }: Pick<Sanction, 'expiresAt'>): string {
  return expiresAt ? ` until ${inUtc(expiresAt)}` : ''
}

export function auditOf(author: Author, sanction: Sanction): AuditEvent {
  const { kind, member, communityWide, reason } = sanction
  const { imposed, verb } = WORDS[kind]
  const where = !communityWide && ['STRIKE', 'MUTE', 'BAN'].includes(kind) ? ' in this group only' : ''
  const summary = `${verb} ${member ?? 'the group'}${where}${until(sanction)}.${reason ? ` Reason: ${reason}` : ''}`
  return { ...about(sanction), author, action: imposed, summary }
}

export function auditOfEnd(author: Author, sanction: Sanction, end: 'UNDONE' | 'EXPIRED'): AuditEvent {
  const { lifted, noun } = WORDS[sanction.kind]
  const what = `${noun} ${sanction.member ?? 'the group'}`
  const summary = end === 'UNDONE' ? `Undid the ${what}.` : `The ${what} ran out.`
  return { ...about(sanction), author, action: lifted, summary }
}

function about({ id, groupId, inboxId, member }: Sanction): Pick<AuditEvent, 'groupId' | 'subject'> {
  return { groupId, subject: inboxId ?? member ?? id }
}
