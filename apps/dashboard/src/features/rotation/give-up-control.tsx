import type { ReactNode } from 'react'
import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { GroupFragment, PolicyFragment, Role } from '../../gen/graphql.ts'
import { count } from '../../ui/count.ts'
import { Loaded } from '../../ui/loaded.tsx'
import { Notice } from '../../ui/notice.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { permits, questionsOf } from '../policies/questions.ts'

const ControlledPolicies = graphql(`
  query ControlledPolicies($communityId: ID!) {
    community(id: $communityId) { superAdmins { groups { id policies { ...Policy } } } }
  }
`)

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
  return <Losses where="this group" policySets={[policies]} roleAfter={roleAfter} />
}

export function GiveUpControlOfGroups({ groupIds }: { groupIds: readonly string[] }): ReactNode {
  const query = useApiQuery(ControlledPolicies, { communityId: useCommunity().id })
  const groups = query.data?.community?.superAdmins.flatMap((person) => person.groups) ?? []
  const policySets = groups.filter(({ id }) => groupIds.includes(id)).map(({ policies }) => policies)
  return (
    <Loaded query={query}>
      {() => <Losses where={count(groupIds.length, 'group')} policySets={policySets} roleAfter="MEMBER" />}
    </Loaded>
  )
}

/** Lists what is lost under any of the sets. */
function Losses(props: { where: string; policySets: (readonly PolicyFragment[])[]; roleAfter: Role }) {
  const { where, policySets, roleAfter } = props
  const lostByPolicy = policySets
    .flatMap(questionsOf)
    .filter(({ action }) => action !== 'UPDATE_PERMISSIONS')
    .filter(({ option }) => permits(option, 'SUPER_ADMIN') && !permits(option, roleAfter))
  const byTopic = Map.groupBy(lostByPolicy, ({ topic }) => topic)
  const lost = [
    'change permissions or super admins',
    'let members leave when they ask to',
    ...[...byTopic.values()].map((questions) =>
      new Intl.ListFormat('en', { type: 'disjunction' }).format(new Set(questions.map(({ deed }) => deed))),
    ),
  ]
  return (
    <Notice tone="warn" title={`Reeve gives up control of ${where}`}>
      Only a super admin can give it back, from their own app. The bot will no longer be able to:
      <ul className="mt-1 list-disc pl-4">
        {lost.map((deed) => (
          <li key={deed}>{deed}</li>
        ))}
      </ul>
    </Notice>
  )
}
