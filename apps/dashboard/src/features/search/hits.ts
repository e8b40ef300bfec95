import {
  BookUser,
  Flag,
  Inbox,
  LayoutTemplate,
  ListChecks,
  type LucideIcon,
  MessagesSquare,
  ShieldCheck,
  User,
  Webhook,
} from 'lucide-react'
import type { SearchHitKind } from '../../gen/graphql.ts'

/** In the order in which they are listed. A hit's id completes `path`. */
export const HIT_KINDS: Record<SearchHitKind, { heading: string; icon: LucideIcon; path: string }> = {
  GROUP: { heading: 'Groups', icon: MessagesSquare, path: '/group/?id=' },
  MEMBER: { heading: 'Members', icon: User, path: '/member/?id=' },
  CASE: { heading: 'Cases', icon: Flag, path: '/cases/?case=' },
  OPERATION: { heading: 'Operations', icon: ListChecks, path: '/operation/?id=' },
  RULE: { heading: 'Rules', icon: ShieldCheck, path: '/rule/?id=' },
  TEMPLATE: { heading: 'Templates', icon: LayoutTemplate, path: '/template/?id=' },
  ROSTER: { heading: 'Rosters', icon: BookUser, path: '/roster/?id=' },
  THREAD: { heading: 'Inbox', icon: Inbox, path: '/inbox/?thread=' },
  WEBHOOK: { heading: 'Webhooks', icon: Webhook, path: '/webhook/?id=' },
}
