import type { ConflictKind, GapCause, WitnessStatus } from '../../gen/graphql.ts'
import type { BadgeProps } from '../../ui/badge.tsx'
import { groupPath } from '../groups/group-words.ts'

export const CONFLICTS: Record<ConflictKind, { title: string; meaning: string }> = {
  EQUIVOCATION: {
    title: 'Told two stories',
    meaning: 'The sender signed two different messages as the same one, so members may have seen different things.',
  },
  FAR_FUTURE: {
    title: 'Skipped far ahead',
    meaning: 'It refers to a message more than 1,000 ahead of any that the bot has seen from that sender.',
  },
  INVENTED_PARENT: {
    title: 'Refers to an unknown message',
    meaning: 'It refers to an earlier message, and its sender could not produce that message when asked.',
  },
  BAD_HEADER: { title: 'Broken signature', meaning: 'It claims to be signed, and the signature does not fit.' },
  DROPPED_HEADER: {
    title: 'Stopped signing',
    meaning: 'This device used to sign its messages, and did not sign this one.',
  },
  FORGED_FORWARD: {
    title: 'Sent a forgery',
    meaning: 'Asked for a missing message, they sent something that no member wrote. The bot refused it.',
  },
}

export const WITNESSES: Record<WitnessStatus, BadgeProps & { advice?: string }> = {
  AGREES: { label: 'Agrees', tone: 'good' },
  WAITING: { label: 'Not heard yet', advice: 'Whoever runs it must name your bot as a witness too.' },
  SILENT: { label: 'Silent', tone: 'warn', advice: 'It has stopped reporting, so it covers nothing new.' },
  DIFFERS: {
    label: 'Disagrees',
    tone: 'bad',
    advice: 'It and your bot are no longer in the same version of this group.',
  },
  ABSENT: { label: 'Not in the group', tone: 'warn', advice: 'Add it as a member, or remove it here.' },
}

export const GAP_CAUSES: Record<GapCause, string> = {
  DELETED: 'It is said to have been deleted.',
  EXPIRED: 'It is said to be no longer kept.',
  BEFORE_JOIN: 'It is said to be from before the bot joined.',
  NOT_HELD: 'Those who answered do not have it.',
  UNREADABLE: 'It came, but the bot can no longer decrypt it.',
  UNSENT: 'Its author says that it never went out.',
  INVENTED: 'Whoever named it could not produce it.',
  UNANSWERED: 'Nobody answered.',
}

export function healthPath(group: { id: string }): string {
  return `${groupPath(group)}&tab=health`
}
