import type { ReactNode } from 'react'
import type { GroupFragment, PolicyFragment, Role } from '../../gen/graphql.ts'
import { Notice } from '../../ui/notice.tsx'
import { permits, questionsOf } from '../policies/questions.ts'

export const GIVE_UP_CONSENT = 'I understand that Reeve cannot take control back'

/** Is this the only one of the community's bots that is a super admin? */
export function isLastControllingBot(group: GroupFragment, inboxId: string): boolean {
  const controlling = group.members.nodes.filter(({ bot, role }) => bot && role === 'SUPER_ADMIN')
  return controlling.length === 1 && controlling[0]?.inboxId === inboxId
}

interface GiveUpControlProps {
  policies: readonly PolicyFragment[]
  roleAfter: Role
}

export function GiveUpControl({ policies, roleAfter }: GiveUpControlProps): ReactNode {
  const lostByPolicy = questionsOf(policies)
    .filter(({ action }) => action !== 'UPDATE_PERMISSIONS')
    .filter(({ option }) => permits(option, 'SUPER_ADMIN') && !permits(option, roleAfter))
  const byTopic = Map.groupBy(lostByPolicy, ({ topic }) => topic)
  const lost = [
    'change permissions or super admins',
    'let members leave when they ask to',
    ...[...byTopic.values()].map((questions) =>
      new Intl.ListFormat('en', { type: 'disjunction' }).format(questions.map(({ deed }) => deed)),
    ),
  ]
  return (
    <Notice tone="warn" title="Reeve gives up control of this group">
      Only a super admin can give it back, from their own app. The bot will no longer be able to:
      <ul className="mt-1 list-disc pl-4">
        {lost.map((deed) => (
          <li key={deed}>{deed}</li>
        ))}
      </ul>
    </Notice>
  )
}
