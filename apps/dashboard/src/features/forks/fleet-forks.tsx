import Link from 'next/link'
import type { ReactNode } from 'react'
import { usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import { Badge } from '../../ui/badge.tsx'
import { Row } from '../../ui/list.tsx'
import { Section } from '../../ui/page.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { groupName } from '../groups/group-words.ts'
import { healthPath } from '../health/health-words.ts'
import { Sentence } from '../people/sentence.tsx'

const OpenForks = graphql(`
  query OpenForks($communityId: ID!, $after: String) {
    community(id: $communityId) {
      forks(open: true, after: $after) { nodes { ...Fork group { id name } } pageInfo { hasNextPage endCursor } }
    }
  }
`)

export function FleetForks(): ReactNode {
  const variables = { communityId: useCommunity().id }
  const query = usePagedQuery(OpenForks, variables, ({ community }) => community?.forks)
  if (!query.error && !query.data?.length) return null
  return (
    <Section title="Bots out of step">
      <PagedList label="Bots out of step" query={query} empty={null}>
        {({ id, group, bot, explanation, stoppedAt }) => (
          <Row key={id} className="flex-wrap gap-y-1 hover:bg-canvas">
            <div className="min-w-0 flex-1 basis-56">
              <Link href={healthPath(group)} className="font-medium after:absolute after:inset-0">
                <bdi>{bot.name}</bdi> in <bdi>{groupName(group)}</bdi>
              </Link>
              <p className="text-soft">
                <Sentence text={explanation} />
              </p>
            </div>
            <Badge tone={stoppedAt ? 'bad' : 'warn'} label={stoppedAt ? 'Stopped' : 'Suspected'} />
          </Row>
        )}
      </PagedList>
    </Section>
  )
}
