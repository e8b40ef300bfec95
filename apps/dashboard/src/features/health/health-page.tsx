'use client'

import type { ReactNode } from 'react'
import { LIVE } from '../../api/use-api-query.ts'
import { usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import { Notice } from '../../ui/notice.tsx'
import { Page, Section } from '../../ui/page.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { FleetForks } from '../forks/fleet-forks.tsx'
import { ConflictRow } from './conflict-row.tsx'
import { HealthRow } from './health-row.tsx'

const GroupsByHealth = graphql(`
  query GroupsByHealth($communityId: ID!, $needsAttention: Boolean!, $after: String) {
    community(id: $communityId) {
      groupHealth(needsAttention: $needsAttention, after: $after) { nodes { ...HealthRow } pageInfo { hasNextPage endCursor } }
    }
  }
`)

const OpenConflicts = graphql(`
  query OpenConflicts($communityId: ID!, $after: String) {
    community(id: $communityId) {
      conflicts(first: 10, dismissed: false, after: $after) { nodes { ...Conflict } pageInfo { hasNextPage endCursor } }
    }
  }
`)

export function HealthPage(): ReactNode {
  const communityId = useCommunity().id
  const troubled = useGroups(communityId, true)
  const others = useGroups(communityId, false)
  const conflicts = usePagedQuery(OpenConflicts, { communityId }, ({ community }) => community?.conflicts, LIVE)
  const calm = (
    <Notice tone="good" title="Nothing needs attention">
      Without a witness, a bot cannot tell when the network hides a member’s message from it.
    </Notice>
  )
  return (
    <Page
      title="Health"
      description="You act on what your bots saw. This shows where that may differ from what members saw."
    >
      {!troubled.error && <FleetForks />}
      <Section title="Needs attention">
        <PagedList label="Groups that need attention" query={troubled} empty={calm}>
          {(group) => <HealthRow key={group.id} group={group} />}
        </PagedList>
      </Section>
      {!troubled.error && Boolean(conflicts.error ?? conflicts.data?.length) && (
        <Section title="Conflicts">
          <PagedList label="Conflicts" query={conflicts} empty={null}>
            {(conflict) => <ConflictRow key={conflict.id} conflict={conflict} namesGroup />}
          </PagedList>
        </Section>
      )}
      {!troubled.error && Boolean(others.error ?? others.data?.length) && (
        <Section title="No sign of trouble">
          <PagedList label="Other groups" query={others} empty={null}>
            {(group) => <HealthRow key={group.id} group={group} />}
          </PagedList>
        </Section>
      )}
    </Page>
  )
}

function useGroups(communityId: string, needsAttention: boolean) {
  return usePagedQuery(GroupsByHealth, { communityId, needsAttention }, ({ community }) => community?.groupHealth, LIVE)
}
