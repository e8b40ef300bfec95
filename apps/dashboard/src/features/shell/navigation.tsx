import {
  Ban,
  BookUser,
  Bot,
  DoorOpen,
  Flag,
  Gavel,
  HeartPulse,
  Inbox,
  KeyRound,
  LayoutTemplate,
  ListChecks,
  LockKeyhole,
  MessagesSquare,
  ScrollText,
  ShieldCheck,
  Users,
  Webhook,
} from 'lucide-react'
import Link from 'next/link'
import { usePathname } from 'next/navigation'
import type { ReactNode } from 'react'
import { Badge } from '../../ui/badge.tsx'
import { useOpenCaseCount } from '../cases/use-open-count.ts'
import { useCommunity } from '../communities/community-context.ts'
import { useTroubleCount } from '../health/use-trouble-count.ts'
import { useUnreadCount } from '../inbox/use-unread-count.ts'
import { useWaitingCount } from '../invitations/use-waiting-count.ts'
import { useJoinCount } from '../joins/use-join-count.ts'
import { useApprovalCount } from '../operations/use-approval-count.ts'

export function Navigation({ className }: { className: string }): ReactNode {
  if (useCommunity().may('community.read')) return <AllEntries className={className} />
  return (
    <nav aria-label="Main" className={className}>
      <Entry href="/cases/" alsoAt="/chat-app/">
        <Flag /> Review queue
      </Entry>
    </nav>
  )
}

function AllEntries({ className }: { className: string }) {
  const { may } = useCommunity()
  const troubled = useTroubleCount()
  const waiting = useWaitingCount()
  const unread = useUnreadCount()
  const toApprove = useApprovalCount()
  const toReview = useOpenCaseCount()
  const toLetIn = useJoinCount()
  return (
    <nav aria-label="Main" className={`flex gap-0.5 overflow-x-auto md:flex-col ${className}`}>
      <Entry href="/groups/" alsoAt="/group/">
        <MessagesSquare /> Groups
      </Entry>
      {may('cases.work') && (
        <Entry href="/cases/" alsoAt="/chat-app/">
          <Flag /> <span className="flex-1">Review queue</span>
          {toReview > 0 && <Badge tone="warn" label={toReview.toLocaleString('en')} />}
        </Entry>
      )}
      {may('members.manage') && (
        <Entry href="/joins/">
          <DoorOpen /> <span className="flex-1">Join requests</span>
          {toLetIn > 0 && <Badge tone="accent" label={toLetIn.toLocaleString('en')} />}
        </Entry>
      )}
      {may('threads.use') && (
        <Entry href="/inbox/">
          <Inbox /> <span className="flex-1">Inbox</span>
          {unread > 0 && <Badge tone="accent" label={`${unread} unread`} />}
        </Entry>
      )}
      <Entry href="/rules/" alsoAt="/rule/">
        <ShieldCheck /> Rules
      </Entry>
      <Entry href="/bans/">
        <Ban /> Bans
      </Entry>
      <Entry href="/sanctions/">
        <Gavel /> Sanctions
      </Entry>
      <Entry href="/templates/" alsoAt="/template/">
        <LayoutTemplate /> Templates
      </Entry>
      <Entry href="/rosters/" alsoAt="/roster/">
        <BookUser /> Rosters
      </Entry>
      <Entry href="/operations/" alsoAt="/operation/">
        <ListChecks /> <span className="flex-1">Operations</span>
        {toApprove > 0 && <Badge tone="warn" label={`${toApprove} waiting`} />}
      </Entry>
      <Entry href="/health/">
        <HeartPulse /> <span className="flex-1">Health</span>
        {troubled > 0 && <Badge tone="warn" label={troubled.toLocaleString('en')} />}
      </Entry>
      <Entry href="/bots/">
        <Bot /> <span className="flex-1">Bots</span>
        {waiting > 0 && <Badge tone="accent" label={`${waiting} waiting`} />}
      </Entry>
      {may('audit.read') && (
        <Entry href="/audit/">
          <ScrollText /> Audit log
        </Entry>
      )}
      <Entry href="/privacy/">
        <LockKeyhole /> Privacy
      </Entry>
      {may('operators.manage') && (
        <Entry href="/team/">
          <Users /> Team
        </Entry>
      )}
      {may('keys.manage') && (
        <Entry href="/api-keys/">
          <KeyRound /> API keys
        </Entry>
      )}
      {may('webhooks.manage') && (
        <Entry href="/webhooks/" alsoAt="/webhook/">
          <Webhook /> Webhooks
        </Entry>
      )}
    </nav>
  )
}

function Entry({ href, alsoAt, children }: { href: string; alsoAt?: string; children: ReactNode }) {
  const path = usePathname()
  const current = path === href || path === alsoAt
  return (
    <Link
      ref={current ? reveal : undefined}
      href={href}
      aria-current={current ? 'page' : undefined}
      className="flex h-9 shrink-0 items-center gap-2.5 rounded-md px-2 font-medium text-soft -outline-offset-2 hover:text-ink aria-[current]:bg-wash aria-[current]:text-ink md:h-8 max-sm:[&>svg]:hidden"
    >
      {children}
    </Link>
  )
}

// On a phone the entries scroll sideways.
function reveal(entry: HTMLElement | null): void {
  const nav = entry?.parentElement
  if (nav) nav.scrollLeft = entry.offsetLeft - (nav.clientWidth - entry.clientWidth) / 2
}
