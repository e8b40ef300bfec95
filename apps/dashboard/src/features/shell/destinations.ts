import {
  Activity,
  Ban,
  BookUser,
  Bot,
  DoorOpen,
  Flag,
  Gavel,
  HeartPulse,
  House,
  Inbox,
  KeyRound,
  LayoutTemplate,
  ListChecks,
  LockKeyhole,
  type LucideIcon,
  MessagesSquare,
  ScrollText,
  ShieldCheck,
  UserCog,
  Users,
  Webhook,
} from 'lucide-react'
import type { Attention } from '../home/use-attention.ts'

export interface Destination {
  label: string
  href: string
  icon: LucideIcon
  /** A permission, where `community.read` is not the one. */
  needs?: string
  /** A page that belongs under it. */
  alsoAt?: string
  counts?: keyof Attention
}

/** The pages of the sidebar, which the search finds too. */
export const SECTIONS: { heading?: string; destinations: Destination[] }[] = [
  {
    destinations: [
      { label: 'Home', href: '/', icon: House },
      {
        label: 'Review queue',
        href: '/cases/',
        icon: Flag,
        needs: 'cases.work',
        alsoAt: '/chat-app/',
        counts: 'cases',
      },
      { label: 'Inbox', href: '/inbox/', icon: Inbox, needs: 'threads.use', counts: 'unread' },
      { label: 'Join requests', href: '/joins/', icon: DoorOpen, needs: 'members.manage', counts: 'joins' },
    ],
  },
  {
    heading: 'Community',
    destinations: [
      { label: 'Groups', href: '/groups/', icon: MessagesSquare, alsoAt: '/group/' },
      { label: 'Members', href: '/members/', icon: Users, alsoAt: '/member/' },
      { label: 'Bots', href: '/bots/', icon: Bot, counts: 'invitations' },
      { label: 'Templates', href: '/templates/', icon: LayoutTemplate, alsoAt: '/template/' },
      { label: 'Rosters', href: '/rosters/', icon: BookUser, alsoAt: '/roster/' },
      { label: 'Operations', href: '/operations/', icon: ListChecks, alsoAt: '/operation/', counts: 'approvals' },
      { label: 'Health', href: '/health/', icon: HeartPulse, counts: 'troubled' },
    ],
  },
  {
    heading: 'Moderation',
    destinations: [
      { label: 'Rules', href: '/rules/', icon: ShieldCheck, alsoAt: '/rule/' },
      { label: 'Sanctions', href: '/sanctions/', icon: Gavel },
      { label: 'Bans', href: '/bans/', icon: Ban },
      { label: 'Audit log', href: '/audit/', icon: ScrollText, needs: 'audit.read' },
    ],
  },
  {
    heading: 'Settings',
    destinations: [
      { label: 'Team', href: '/team/', icon: UserCog, needs: 'operators.manage' },
      { label: 'Privacy', href: '/privacy/', icon: LockKeyhole },
      { label: 'API keys', href: '/api-keys/', icon: KeyRound, needs: 'keys.manage' },
      { label: 'Webhooks', href: '/webhooks/', icon: Webhook, needs: 'webhooks.manage', alsoAt: '/webhook/' },
      { label: 'System', href: '/system/', icon: Activity },
    ],
  },
]

export function openTo(may: (permission: string) => boolean, destinations: Destination[]): Destination[] {
  return destinations.filter(({ needs = 'community.read' }) => may(needs))
}
