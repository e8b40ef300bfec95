import type { RuleAction, RuleMode } from '../../gen/graphql.ts'
import type { BadgeProps } from '../../ui/badge.tsx'

export const MODES: Record<RuleMode, BadgeProps & { description: string }> = {
  OBSERVE: {
    label: 'Observing',
    tone: 'accent',
    description: 'It opens a case for what it finds, and does nothing to anyone.',
  },
  ENFORCE: { label: 'Enforced', tone: 'good', description: 'It takes the actions that you choose below.' },
  OFF: { label: 'Off', tone: 'neutral', description: 'It looks at nothing.' },
}

export const ACTIONS: Record<RuleAction, { label: string; description: string }> = {
  FLAG: { label: 'Flag', description: 'Opens a case for a moderator.' },
  DELETE: {
    label: 'Delete',
    description: 'Members’ apps hide the message, if the bot is a super admin. A name or description is changed back.',
  },
  WARN: { label: 'Warn', description: 'The bot tells the member in a direct message.' },
  STRIKE: { label: 'Strike', description: 'Counts towards the next step of your ladder.' },
  MUTE: { label: 'Mute', description: 'They can still send, and the bot deletes what they do.' },
  REMOVE: { label: 'Remove', description: 'From that group. They can be added again.' },
  BAN: { label: 'Ban', description: 'Removes them from all your groups, and again whenever someone adds them.' },
  LOCKDOWN: {
    label: 'Lock down',
    description: 'For a while, ordinary members can neither add people to that group nor change it.',
  },
}

/** "Flag, delete, warn". */
export function describeActions(actions: readonly RuleAction[]): string {
  return actions
    .map((action, index) => (index === 0 ? ACTIONS[action].label : ACTIONS[action].label.toLowerCase()))
    .join(', ')
}

export function rulePath({ id }: { id: string }): string {
  return `/rule/?id=${id}`
}

export function keysOf<Key extends string>(record: Record<Key, unknown>): Key[] {
  return Object.keys(record) as Key[]
}
