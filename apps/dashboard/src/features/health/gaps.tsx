import type { ReactNode } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { LIVE } from '../../api/use-api-query.ts'
import { usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { GroupFragment } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { Button } from '../../ui/button.tsx'
import { count } from '../../ui/count.ts'
import { ErrorNotice } from '../../ui/error-notice.tsx'
import { Row } from '../../ui/list.tsx'
import { Notice } from '../../ui/notice.tsx'
import { Section } from '../../ui/page.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { Time } from '../../ui/time.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { Person } from '../people/person.tsx'
import { GAP_CAUSES } from './health-words.ts'

const GroupGaps = graphql(`
  query GroupGaps($groupId: ID!, $after: String) {
    group(id: $groupId) {
      gaps(first: 10, after: $after) { nodes { hash namedBy seq sentAt open asked cause } pageInfo { hasNextPage endCursor } }
    }
  }
`)

const RepairGaps = graphql(`
  mutation RepairGaps($input: RepairGapsInput!) { repairGaps(input: $input) { id } }
`)

export function Gaps({ group }: { group: GroupFragment }): ReactNode {
  const groupId = group.id
  const gaps = usePagedQuery(GroupGaps, { groupId }, (data) => data.group?.gaps, LIVE)
  const repair = useApiMutation(RepairGaps)
  const button = useCommunity().may('integrity.manage') && (
    <Button disabled={group.status !== 'ACTIVE'} busy={repair.isPending} onClick={() => repair.mutate({ groupId })}>
      Repair now
    </Button>
  )
  return (
    <Section title="Missing messages" actions={button}>
      <ErrorNotice error={repair.error} />
      {repair.isSuccess && (
        <Notice>The bot is asking again. Whatever it recovers leaves this list and goes through your rules.</Notice>
      )}
      <PagedList label="Missing messages" query={gaps} empty={<Notice tone="good">The bot knows of none.</Notice>}>
        {({ hash, namedBy, seq, sentAt, open, asked, cause }) => (
          <Row key={hash} className="flex-wrap gap-y-1">
            <div className="min-w-0 flex-1 basis-56 space-y-1">
              <p className="flex flex-wrap items-center gap-x-2">
                <Person id={namedBy} />
                <span>
                  {seq === null ? 'saw a message at' : 'referred to a message at'} <Time at={sentAt} />
                </span>
              </p>
              <p className="text-soft">
                {cause
                  ? GAP_CAUSES[cause]
                  : `Asked the network${asked.length > 0 ? ` and ${count(asked.length, 'bot')}` : ''}.`}
              </p>
            </div>
            <Badge tone={open ? 'warn' : 'neutral'} label={open ? 'Still looking' : 'Given up'} />
          </Row>
        )}
      </PagedList>
    </Section>
  )
}
