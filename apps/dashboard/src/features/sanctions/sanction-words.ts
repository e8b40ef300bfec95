import type { SanctionFragment, SanctionKind, SanctionStatus } from '../../gen/graphql.ts'
import type { BadgeProps } from '../../ui/badge.tsx'

interface KindWords {
  noun: string
  verb: string
  /** What it does, and what XMTP keeps it from doing. */
  effect: string
}

export const KINDS: Record<SanctionKind, KindWords> = {
  DELETE: {
    noun: 'Deletion',
    verb: 'Delete for everyone',
    effect:
      'This cannot be undone. Members’ apps show “deleted” in its place. Some may have read it already, and older apps still show it.',
  },
  WARN: { noun: 'Warning', verb: 'Warn', effect: 'The bot sends them a direct message with your reason.' },
  STRIKE: {
    noun: 'Strike',
    verb: 'Give a strike',
    effect: 'A warning that counts. Enough strikes lead to what the community’s ladder says.',
  },
  MUTE: {
    noun: 'Mute',
    verb: 'Mute',
    effect: 'XMTP cannot stop anyone from sending. The bot deletes each message a moment after it arrives.',
  },
  REMOVE: { noun: 'Removal', verb: 'Remove', effect: 'They are removed and told why. Someone can add them again.' },
  BAN: {
    noun: 'Ban',
    verb: 'Ban',
    effect: 'XMTP cannot refuse a join. The bot removes them now, and again whenever someone adds them.',
  },
  LOCKDOWN: {
    noun: 'Lockdown',
    verb: 'Lock down',
    effect:
      'Only super admins can add members or edit the group, whatever its template says. Members can still write. Afterwards the earlier permissions come back.',
  },
}

export const STATUSES: Record<SanctionStatus, BadgeProps | undefined> = {
  IN_FORCE: { label: 'In force', tone: 'bad' },
  GIVEN: undefined,
  EXPIRED: { label: 'Ended' },
  UNDONE: { label: 'Undone' },
  REPLACED: { label: 'Replaced' },
}

export function canBeUndone({ kind, status, progress }: SanctionFragment): boolean {
  return status === 'IN_FORCE' || (status === 'GIVEN' && (kind !== 'DELETE' || progress.pending > 0))
}
