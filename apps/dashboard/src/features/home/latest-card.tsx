import type { ReactNode } from 'react'
import { LIVE, useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import { Card } from '../../ui/card.tsx'
import { Loaded } from '../../ui/loaded.tsx'
import { Time } from '../../ui/time.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { Actor } from '../people/actor.tsx'
import { Sentence } from '../people/sentence.tsx'

const Latest = graphql(`
  query Latest($communityId: ID!) {
    community(id: $communityId) { auditLog(first: 6) { nodes { sequence at summary actor { kind name } group { name } } } }
  }
`)

export function LatestCard(): ReactNode {
  const query = useApiQuery(Latest, { communityId: useCommunity().id }, LIVE)
  return (
    <Card title="Latest events" more={{ label: 'Audit log', href: '/audit/' }}>
      <Loaded query={query}>
        {({ community }) => (
          <ul className="-my-1.5 divide-y">
            {community?.auditLog.nodes.map(({ sequence, at, summary, actor, group }) => (
              <li key={sequence} className="flex items-center gap-3 py-1.5">
                <span className="flex w-28 shrink-0 sm:w-36">
                  <Actor {...actor} />
                </span>
                <span className="line-clamp-2 min-w-0 flex-1 text-soft">
                  {group?.name && <bdi className="text-ink">{group.name}: </bdi>}
                  <Sentence text={summary} />
                </span>
                <span className="text-soft text-xs">
                  <Time at={at} />
                </span>
              </li>
            ))}
          </ul>
        )}
      </Loaded>
    </Card>
  )
}
