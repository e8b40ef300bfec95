import {
  Bot,
  ChevronRight,
  CircleCheck,
  DoorOpen,
  Flag,
  HeartPulse,
  Inbox,
  ListChecks,
  type LucideIcon,
  Scale,
  Siren,
} from 'lucide-react'
import Link from 'next/link'
import type { ReactNode } from 'react'
import { count } from '../../ui/count.ts'
import { List, Row } from '../../ui/list.tsx'
import { Loaded } from '../../ui/loaded.tsx'
import { Section } from '../../ui/page.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { type Attention, useAttention } from './use-attention.ts'

interface Errand {
  of: keyof Attention
  /** The permission that it takes to deal with it. */
  needs: string
  icon: LucideIcon
  href: string
  words: [one: string, many: string]
  why: string
  urgent?: boolean
}

/** The most pressing first. */
const ERRANDS: Errand[] = [
  {
    ...{ of: 'troubled', needs: 'community.read', icon: HeartPulse, href: '/health/', urgent: true },
    words: ['group needs a check', 'groups need a check'],
    why: 'A bot may not be seeing what members see.',
  },
  {
    ...{ of: 'escalated', needs: 'cases.decide', icon: Siren, href: '/cases/?status=escalated', urgent: true },
    words: ['escalated case', 'escalated cases'],
    why: 'A moderator has asked an admin to decide.',
  },
  {
    ...{ of: 'approvals', needs: 'operations.steer', icon: ListChecks, href: '/operations/?status=awaiting' },
    words: ['request awaits approval', 'requests await approval'],
    why: 'Nothing happens until a second operator agrees.',
  },
  {
    ...{ of: 'appeals', needs: 'cases.work', icon: Scale, href: '/cases/?source=appeals' },
    words: ['appeal', 'appeals'],
    why: 'The sanction holds until someone answers.',
  },
  {
    ...{ of: 'cases', needs: 'cases.work', icon: Flag, href: '/cases/' },
    words: ['case to review', 'cases to review'],
    why: 'The whole queue: flags, reports and appeals.',
  },
  {
    ...{ of: 'joins', needs: 'members.manage', icon: DoorOpen, href: '/joins/' },
    words: ['request to join', 'requests to join'],
    why: 'Sent with an invite code that needs approval.',
  },
  {
    ...{ of: 'invitations', needs: 'groups.manage', icon: Bot, href: '/bots/' },
    words: ['invitation for a bot', 'invitations for your bots'],
    why: 'A bot reads nothing there until you accept.',
  },
  {
    ...{ of: 'unread', needs: 'threads.use', icon: Inbox, href: '/inbox/?show=unread' },
    words: ['unread conversation', 'unread conversations'],
    why: 'Direct messages to your bots.',
  },
]

export function NeedsYou(): ReactNode {
  const { may } = useCommunity()
  return (
    <Section title="Needs you">
      <Loaded query={useAttention()}>
        {(attention) => {
          const errands = ERRANDS.filter(({ of, needs }) => attention[of] > 0 && may(needs))
          return (
            <List label="Needs you">
              {errands.length === 0 && (
                <Row>
                  <CircleCheck className="mx-1.5 text-good" /> Nothing is waiting for you.
                </Row>
              )}
              {errands.map((errand) => (
                <ErrandRow key={errand.of} errand={errand} amount={attention[errand.of]} />
              ))}
            </List>
          )
        }}
      </Loaded>
    </Section>
  )
}

function ErrandRow({ errand: { icon: Icon, href, words, why, urgent }, amount }: { errand: Errand; amount: number }) {
  return (
    <Row className="table-row-surface">
      <span
        className={`grid size-7 shrink-0 place-items-center rounded-md ${urgent ? 'bg-bad/10 text-bad' : 'bg-accent/10 text-accent'}`}
      >
        <Icon />
      </span>
      <p className="flex min-w-0 flex-1 gap-x-3 max-sm:flex-col">
        <Link href={href} className="row-link shrink-0 font-medium sm:w-52">
          {count(amount, ...words)}
        </Link>{' '}
        <span className="text-soft">{why}</span>
      </p>
      <ChevronRight className="text-soft" />
    </Row>
  )
}
