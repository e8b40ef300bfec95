import { DoorOpen } from 'lucide-react'
import type { ReactNode } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { JoinStatus } from '../../gen/graphql.ts'
import { Badge, type BadgeProps } from '../../ui/badge.tsx'
import { Button } from '../../ui/button.tsx'
import { Empty } from '../../ui/empty.tsx'
import { ErrorNotice } from '../../ui/error-notice.tsx'
import { Row } from '../../ui/list.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { Time } from '../../ui/time.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { groupName } from '../groups/group-words.ts'
import { Person } from '../people/person.tsx'
import { Sentence } from '../people/sentence.tsx'

const Requests = graphql(`
  query JoinRequests($communityId: ID!, $status: [JoinStatus!], $after: String) {
    community(id: $communityId) {
      joinRequests(status: $status, after: $after) {
        nodes { id inboxId status inviteCodeName remark createdAt group { name } }
        pageInfo { hasNextPage endCursor }
      }
    }
  }
`)

const Approve = graphql(`
  mutation ApproveJoinRequest($input: ApproveJoinRequestInput!) { approveJoinRequest(input: $input) { id } }
`)

const Decline = graphql(`
  mutation DeclineJoinRequest($input: DeclineJoinRequestInput!) { declineJoinRequest(input: $input) { id } }
`)

const ANSWERS: Record<Exclude<JoinStatus, 'WAITING'>, BadgeProps> = {
  ADDING: { label: 'Being added', tone: 'accent' },
  JOINED: { label: 'Joined', tone: 'good' },
  DECLINED: { label: 'Declined' },
  FAILED: { label: 'Failed', tone: 'bad' },
}

export function JoinRequests({ waiting }: { waiting: boolean }): ReactNode {
  const status: JoinStatus[] = waiting ? ['WAITING'] : ['ADDING', 'JOINED', 'DECLINED', 'FAILED']
  const variables = { communityId: useCommunity().id, status }
  const requests = usePagedQuery(Requests, variables, (data) => data.community?.joinRequests)
  const empty = (
    <Empty icon={DoorOpen} title={waiting ? 'Nobody is waiting' : 'No requests yet'}>
      {waiting ? 'Requests wait here when their invite code needs approval.' : 'Make an invite code, and share it.'}
    </Empty>
  )
  return (
    <PagedList label="Join requests" query={requests} empty={empty}>
      {({ id, inboxId, status, inviteCodeName, remark, createdAt, group }) => (
        <Row key={id} className="flex-wrap">
          <div className="min-w-0 flex-1 basis-48 space-y-0.5">
            <Person id={inboxId} copyable />
            <p className="pl-7 text-soft text-xs">
              <Time at={createdAt} /> · <bdi>{inviteCodeName}</bdi>
              {group && status !== 'FAILED' && (
                <>
                  {' · into '}
                  <bdi>{groupName(group)}</bdi>
                </>
              )}
            </p>
            {remark && (
              <p className="pl-7 text-warn text-xs">
                <Sentence text={remark} />
              </p>
            )}
          </div>
          {status === 'WAITING' ? <Answer joinRequestId={id} /> : <Badge {...ANSWERS[status]} />}
        </Row>
      )}
    </PagedList>
  )
}

function Answer(input: { joinRequestId: string }): ReactNode {
  const approve = useApiMutation(Approve)
  const decline = useApiMutation(Decline)
  return (
    <>
      <div className="flex gap-2">
        <Button size="small" busy={decline.isPending} onClick={() => decline.mutate(input)}>
          Decline
        </Button>
        <Button size="small" variant="primary" busy={approve.isPending} onClick={() => approve.mutate(input)}>
          Let in
        </Button>
      </div>
      <div className="w-full empty:hidden">
        <ErrorNotice error={decline.error ?? approve.error} />
      </div>
    </>
  )
}
