import { CircleCheck } from 'lucide-react'
import type { ReactNode } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { JobKind } from '../../gen/graphql.ts'
import { Button } from '../../ui/button.tsx'
import { count } from '../../ui/count.ts'
import { Empty } from '../../ui/empty.tsx'
import { ErrorNotice } from '../../ui/error-notice.tsx'
import { Row } from '../../ui/list.tsx'
import { Notice } from '../../ui/notice.tsx'
import { Section } from '../../ui/page.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { Time } from '../../ui/time.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { groupName } from '../groups/group-words.ts'

const CommunityFailedJobs = graphql(`
  query CommunityFailedJobs($communityId: ID!, $after: String) {
    community(id: $communityId) {
      failedJobs(after: $after) {
        nodes { id kind error failures firstFailedAt lastFailedAt group { name } bot { name } }
        pageInfo { hasNextPage endCursor }
      }
    }
  }
`)

const RetryFailedJobs = graphql(`
  mutation RetryFailedJobs($input: RetryFailedJobsInput!) { retryFailedJobs(input: $input) { retried } }
`)

const WORK: Record<JobKind, string> = {
  LANE: 'Reading and acting',
  INSTALLATION: 'Checking for invitations',
  FLEET: 'Running an operation across groups',
  INTEGRITY: 'Comparing history with witnesses',
  ROSTERS: 'Keeping rosters up to date',
  LETTERS: 'Sending direct messages',
  COMMANDS: 'Carrying out chat commands',
}

export function FailedJobs(): ReactNode {
  const communityId = useCommunity().id
  const jobs = usePagedQuery(CommunityFailedJobs, { communityId }, ({ community }) => community?.failedJobs, {
    refetchInterval: 2000,
  })
  const retry = useApiMutation(RetryFailedJobs)
  const isRetrying = (id?: string): boolean => retry.isPending && retry.variables.jobIds?.[0] === id
  const anyFailed = Boolean(jobs.data?.length)
  const retryAll = (
    <Button busy={isRetrying()} onClick={() => retry.mutate({ communityId })}>
      Retry all
    </Button>
  )
  const empty = (
    <Empty icon={CircleCheck} title="No job is failing">
      Background work that fails is listed here until it succeeds.
    </Empty>
  )
  return (
    <Section title="Failed jobs" description="Reeve keeps trying these by itself." actions={anyFailed && retryAll}>
      <ErrorNotice error={retry.error} />
      {retry.data && anyFailed && (
        <Notice>Queued {count(retry.data.retryFailedJobs.retried, 'job')}. One that succeeds leaves the list.</Notice>
      )}
      <PagedList label="Failed jobs" query={jobs} empty={empty}>
        {({ id, kind, group, bot, error, failures, firstFailedAt, lastFailedAt }) => (
          <Row key={id} className="items-start">
            <div className="min-w-0 flex-1 space-y-0.5">
              <p className="font-medium">
                {WORK[kind]}
                {(group ?? bot) && (
                  <>
                    : <bdi>{group ? groupName(group) : bot?.name}</bdi>
                  </>
                )}
              </p>
              <p className="wrap-anywhere">{error}</p>
              <p className="text-soft">
                {count(failures, 'failure')} since <Time at={firstFailedAt} /> · Last at <Time at={lastFailedAt} />
              </p>
            </div>
            <Button size="small" busy={isRetrying(id)} onClick={() => retry.mutate({ communityId, jobIds: [id] })}>
              Retry
            </Button>
          </Row>
        )}
      </PagedList>
    </Section>
  )
}
