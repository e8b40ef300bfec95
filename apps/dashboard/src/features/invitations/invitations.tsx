import { type ReactNode, useState } from 'react'
import { usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import { Badge } from '../../ui/badge.tsx'
import { Button } from '../../ui/button.tsx'
import { Row } from '../../ui/list.tsx'
import { Section } from '../../ui/page.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { Time } from '../../ui/time.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { groupName } from '../groups/group-words.ts'
import { Person } from '../people/person.tsx'
import { type Answer, AnswerDialog } from './answer-dialog.tsx'

const WaitingInvitations = graphql(`
  query WaitingInvitations($communityId: ID!, $after: String) {
    community(id: $communityId) {
      invitations(after: $after) { nodes { ...Invitation } pageInfo { hasNextPage endCursor } }
    }
  }
`)

export function Invitations(): ReactNode {
  const { id: communityId, may } = useCommunity()
  const [answer, setAnswer] = useState<Answer>()
  const invitations = usePagedQuery(WaitingInvitations, { communityId }, ({ community }) => community?.invitations)
  return (
    <Section title="Invitations">
      <PagedList
        label="Invitations"
        query={invitations}
        empty={<p className="text-soft">None are waiting. They appear here when someone adds a bot to their group.</p>}
      >
        {(invitation) => (
          <Row key={invitation.id} className="flex-wrap py-3">
            <div className="min-w-0 flex-1 basis-64 space-y-1">
              <p className="flex items-center gap-2">
                <bdi className="truncate font-medium">{groupName(invitation.group)}</bdi>
                {invitation.replacesKnownGroup && <Badge tone="bad" label="Claims to be a known group" />}
              </p>
              <p className="flex flex-wrap items-center gap-x-1.5 text-soft">
                <Person id={invitation.inviterInboxId} copyable /> invited <bdi>{invitation.bot.name}</bdi> ·
                <Time at={invitation.receivedAt} />
              </p>
            </div>
            {may('groups.manage') && (
              <div className="flex gap-2">
                <Button onClick={() => setAnswer({ invitation, accept: false })}>Decline</Button>
                <Button onClick={() => setAnswer({ invitation, accept: true })}>Accept</Button>
              </div>
            )}
          </Row>
        )}
      </PagedList>
      {answer && <AnswerDialog {...answer} onClose={() => setAnswer(undefined)} />}
    </Section>
  )
}
