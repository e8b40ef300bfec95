'use client'

import type { ReactNode } from 'react'
import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import { count } from '../../ui/count.ts'
import { Page } from '../../ui/page.tsx'
import { Checklist } from '../checklist/checklist.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { DemoOffer } from '../demo/demo-offer.tsx'
import { ActivityCards } from './activity-cards.tsx'
import { LatestCard } from './latest-card.tsx'
import { NeedsYou } from './needs-you.tsx'
import { ReadinessCard } from './readiness-card.tsx'

const Size = graphql(`
  query Size($communityId: ID!) {
    community(id: $communityId) { groups(first: 0) { totalCount } people(first: 0, inGroups: true) { totalCount } }
  }
`)

export function HomePage(): ReactNode {
  const { id: communityId, name, may } = useCommunity()
  const size = useApiQuery(Size, { communityId }, { refetchInterval: 15_000 }).data?.community
  const figures = size ? [count(size.groups.totalCount, 'group'), count(size.people.totalCount, 'member')] : []
  return (
    <Page title="Home" description={[name, ...figures].join(' · ')}>
      <DemoOffer />
      <Checklist />
      <NeedsYou />
      {size?.groups.totalCount !== 0 && (
        <div className="grid grid-cols-1 gap-4 lg:grid-cols-2">
          <ActivityCards />
          <ReadinessCard />
          {may('audit.read') && <LatestCard />}
        </div>
      )}
    </Page>
  )
}
