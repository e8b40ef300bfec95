import Link from 'next/link'
import type { ReactNode } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { LIVE } from '../../api/use-api-query.ts'
import { usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { LapseCause } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { Button } from '../../ui/button.tsx'
import { ErrorNotice } from '../../ui/error-notice.tsx'
import { Row } from '../../ui/list.tsx'
import { Section } from '../../ui/page.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { Time } from '../../ui/time.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { groupName, groupPath } from '../groups/group-words.ts'

const GroupLapses = graphql(`
  query GroupLapses($communityId: ID!, $after: String) {
    community(id: $communityId) {
      lapses(inGroups: true, after: $after) {
        nodes { id cause explanation since group { id name } }
        pageInfo { hasNextPage endCursor }
      }
    }
  }
`)

const DismissLapse = graphql(`
  mutation DismissLapse($input: DismissLapseInput!) { dismissLapse(input: $input) { id } }
`)

const CAUSES: Partial<Record<LapseCause, string>> = {
  BOT_PAUSED: 'Bot paused',
  BOT_FORKED: 'Bot out of step',
  BOT_REMOVED: 'Bot removed',
  BOT_STUCK: 'Bot stuck',
  RIGHTS_LOST: 'Rights lost',
}

export function Lapses(): ReactNode {
  const { id: communityId, may } = useCommunity()
  const lapses = usePagedQuery(GroupLapses, { communityId }, ({ community }) => community?.lapses, LIVE)
  const dismiss = useApiMutation(DismissLapse)
  return (
    <Section
      title="Where protection has stopped"
      description="A group leaves this list when it is mended, or when you dismiss it."
    >
      <ErrorNotice error={dismiss.error} />
      <PagedList label="Unprotected groups" query={lapses} empty={null}>
        {({ id, cause, explanation, since, group }) =>
          group && (
            <Row key={id} className="flex-wrap gap-y-1.5">
              <div className="min-w-0 flex-1 basis-64">
                <p className="flex items-center gap-2">
                  <Link href={groupPath(group)} className="truncate font-medium hover:underline">
                    <bdi>{groupName(group)}</bdi>
                  </Link>
                  <Badge tone="bad" label={CAUSES[cause] ?? 'Stopped'} />
                </p>
                <p className="text-soft">{explanation}</p>
              </div>
              <span className="text-soft">
                Since <Time at={since} />
              </span>
              {may('groups.manage') && (
                <Button
                  size="small"
                  busy={dismiss.isPending && dismiss.variables.groupId === group.id}
                  onClick={() => dismiss.mutate({ groupId: group.id })}
                >
                  Dismiss
                </Button>
              )}
            </Row>
          )
        }
      </PagedList>
    </Section>
  )
}
