import type { ReactNode } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import { Badge } from '../../ui/badge.tsx'
import { Button } from '../../ui/button.tsx'
import { ErrorNotice } from '../../ui/error-notice.tsx'
import { Row } from '../../ui/list.tsx'
import { Section } from '../../ui/page.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { Time } from '../../ui/time.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { RoleBadge } from './role-fields.tsx'

const OperatorInvites = graphql(`
  query OperatorInvites($communityId: ID!, $after: String) {
    community(id: $communityId) {
      operatorInvites(after: $after) { nodes { id name role groupIds awaitsApproval expiresAt } pageInfo { hasNextPage endCursor } }
    }
  }
`)

const RevokeInvite = graphql(`
  mutation RevokeInvite($input: RevokeOperatorInviteInput!) { revokeOperatorInvite(input: $input) { id } }
`)

export function OpenInvites(): ReactNode {
  const invites = usePagedQuery(
    OperatorInvites,
    { communityId: useCommunity().id },
    ({ community }) => community?.operatorInvites,
  )
  const revoke = useApiMutation(RevokeInvite)
  if (!invites.error && !invites.data?.length) return null
  return (
    <Section title="Unused links">
      <ErrorNotice error={revoke.error} />
      <PagedList label="Unused links" query={invites} empty={null}>
        {({ id, name, role, groupIds, awaitsApproval, expiresAt }) => (
          <Row key={id}>
            <div className="min-w-0 flex-1">
              <div className="flex flex-wrap items-center gap-x-2">
                <bdi className="truncate font-medium">{name || 'Unnamed'}</bdi>
                <RoleBadge role={role} groupIds={groupIds} />
                {awaitsApproval && <Badge tone="warn" label="Needs approval" />}
              </div>
              <p className="text-soft">
                Works until <Time at={expiresAt} />
              </p>
            </div>
            <Button
              size="small"
              aria-label={`Revoke the link for ${name}`}
              onClick={() => revoke.mutate({ operatorInviteId: id })}
            >
              Revoke
            </Button>
          </Row>
        )}
      </PagedList>
    </Section>
  )
}
