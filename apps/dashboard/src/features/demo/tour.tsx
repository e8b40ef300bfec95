import Link from 'next/link'
import type { ReactNode } from 'react'
import { Section } from '../../ui/page.tsx'

const STOPS = [
  ['/cases/', 'Work the review queue', 'Decide on a scam, a report and an appeal against a ban.'],
  ['/rules/', 'Change a rule', 'Add a word of your own, then type it here.'],
  ['/inbox/', 'Answer a member', 'Read what they write to the bot, and reply.'],
  ['/joins/', 'Let someone in', 'An invite code brought a request to join.'],
  ['/operations/', 'Follow a rollout', 'See whose app a higher minimum version would pause.'],
  ['/templates/', 'Govern many groups', 'One template keeps all three in line.'],
  ['/rosters/', 'Read a roster', 'A signed member list, which one group follows.'],
  ['/health/', 'Check the groups’ health', 'A second bot is the lobby’s witness.'],
  ['/audit/', 'See who did what', 'All of the above is in the audit log.'],
] as const

export function Tour(): ReactNode {
  return (
    <Section title="Things to try">
      <ul className="grid gap-2 sm:grid-cols-2 lg:grid-cols-3">
        {STOPS.map(([href, title, text]) => (
          <li key={href}>
            <Link href={href} className="block h-full rounded-lg border px-3 py-2.5 hover:bg-wash">
              <span className="block font-medium">{title}</span>
              <span className="text-soft">{text}</span>
            </Link>
          </li>
        ))}
      </ul>
    </Section>
  )
}
