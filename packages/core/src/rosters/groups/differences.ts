import { type GroupState, type InboxId, isInboxId, MAX_MEMBERS, permits, roleOf } from '@reeve/engine'
import type { Hold } from './holds.ts'

export const OBSTACLES = {
  BANNED: 'They are banned here, and a ban wins over the roster.',
  LEFT: 'They left the group, and stay out until they ask a bot to come back.',
  MAY_HAVE_LEFT:
    "Another deployment's bot was in the group first. They are added once it confirms that they did not leave.",
  REMOVED: "A moderator or another deployment's bot removed them.",
  CONTESTED: 'Members of the group have removed them three times.',
  UNREACHABLE: 'They have no usable device on the network. The bot tries again every hour.',
  JUST_ADDED: "Another deployment's bot has just added them. Its update to the roster may be on its way.",
  GROUP_FULL: `An XMTP group holds at most ${MAX_MEMBERS} members.`,
  BOT: 'A bot is never removed by a roster.',
  SUPER_ADMIN: 'A super admin is never removed by a roster.',
  NOT_ALLOWED: "The group's policies do not let the bot do this.",
} as const

type Obstacle = keyof typeof OBSTACLES

export interface Difference {
  inboxId: InboxId
  change: 'ADD' | 'REMOVE'
  /** Absent if the bot can mend it. */
  obstacle: Obstacle | undefined
}

export interface Comparison {
  state: GroupState
  /** The bot that acts in the group. */
  bot: InboxId
  members: ReadonlySet<InboxId>
  bots: ReadonlySet<string>
  banned: ReadonlySet<string>
  holds: readonly Hold[]
}

const KEEPS_OUT = ['LEFT', 'REMOVED', 'CONTESTED', 'UNREACHABLE', 'MAY_HAVE_LEFT'] as const

/** Removals first, since they make room. */
export function differencesOf({ state, bot, members, bots, banned, holds }: Comparison): Difference[] {
  const role = roleOf(state, bot)
  const held = new Set(holds.map(({ inboxId, reason }) => `${reason} ${inboxId}`))
  const whyStays = (inboxId: InboxId): Obstacle | undefined => {
    if (bots.has(inboxId)) return 'BOT'
    if (state.superAdmins.has(inboxId)) return 'SUPER_ADMIN'
    if (held.has(`JUST_ADDED ${inboxId}`)) return 'JUST_ADDED'
    return permits(state.policies.removeMember, role) ? undefined : 'NOT_ALLOWED'
  }
  const removals = [...state.members.keys()]
    .filter((inboxId) => isInboxId(inboxId) && !members.has(inboxId))
    .sort()
    .map((inboxId): Difference => ({ inboxId, change: 'REMOVE', obstacle: whyStays(inboxId) }))

  let room = MAX_MEMBERS - state.members.size + removals.filter(({ obstacle }) => !obstacle).length
  const whyStaysOut = (inboxId: InboxId): Obstacle | undefined => {
    if (banned.has(inboxId)) return 'BANNED'
    const hold = KEEPS_OUT.find((reason) => held.has(`${reason} ${inboxId}`))
    if (hold) return hold
    if (!permits(state.policies.addMember, role)) return 'NOT_ALLOWED'
    return room-- > 0 ? undefined : 'GROUP_FULL'
  }
  const additions = [...members]
    .filter((inboxId) => !state.members.has(inboxId))
    .sort()
    .map((inboxId): Difference => ({ inboxId, change: 'ADD', obstacle: whyStaysOut(inboxId) }))
  return [...removals, ...additions]
}
