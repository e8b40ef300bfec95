import type { ReactNode } from 'react'
import { LIVE, useApiQuery } from '../../api/use-api-query.ts'
import { usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { GroupFragment } from '../../gen/graphql.ts'
import { Loaded } from '../../ui/loaded.tsx'
import { Notice } from '../../ui/notice.tsx'
import { Section } from '../../ui/page.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { Time } from '../../ui/time.tsx'
import { ForkHealth } from '../forks/fork-health.tsx'
import { ConflictRow } from './conflict-row.tsx'
import { Gaps } from './gaps.tsx'
import { Witnesses } from './witnesses.tsx'

const HealthOfGroup = graphql(`
  query HealthOfGroup($groupId: ID!) { group(id: $groupId) { health { lastSyncAt witnesses { ...Witness } } } }
`)

const GroupConflicts = graphql(`
  query GroupConflicts($groupId: ID!, $after: String) {
    group(id: $groupId) { conflicts(first: 10, after: $after) { nodes { ...Conflict } pageInfo { hasNextPage endCursor } } }
  }
`)

export function GroupHealth({ group }: { group: GroupFragment }): ReactNode {
  const groupId = group.id
  const query = useApiQuery(HealthOfGroup, { groupId }, LIVE)
  const conflicts = usePagedQuery(GroupConflicts, { groupId }, (data) => data.group?.conflicts, LIVE)
  return (
    <Loaded query={query}>
      {({ group: live }) =>
        live && (
          <div className="space-y-6">
            <p className="text-soft">
              Whether the bot saw what members saw. Last sync:{' '}
              <span className="text-ink">
                {live.health.lastSyncAt ? <Time at={live.health.lastSyncAt} /> : 'never'}
              </span>
            </p>
            <ForkHealth groupId={groupId} />
            <Witnesses group={group} witnesses={live.health.witnesses} />
            <Gaps group={group} />
            <Section title="Conflicts">
              <PagedList label="Conflicts" query={conflicts} empty={<Notice tone="good">None so far.</Notice>}>
                {(conflict) => <ConflictRow key={conflict.id} conflict={conflict} />}
              </PagedList>
            </Section>
          </div>
        )
      }
    </Loaded>
  )
}
