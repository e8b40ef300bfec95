'use client'

import { Lock, UserPlus } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { OperatorFragment } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { Button } from '../../ui/button.tsx'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { Empty } from '../../ui/empty.tsx'
import { Row } from '../../ui/list.tsx'
import { Page } from '../../ui/page.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { OPERATOR_ROLES } from '../api-keys/operator-roles.ts'
import { useSignedIn } from '../auth/use-signed-in.ts'
import { useCommunity } from '../communities/community-context.ts'
import { Actor } from '../people/actor.tsx'
import { ApprovalSetting } from './approval-setting.tsx'
import { InviteDialog } from './invite-dialog.tsx'
import { RemoveOperatorDialog } from './remove-operator-dialog.tsx'

graphql(`
  fragment Operator on Operator { id name email role ownsDeployment }
`)

const Operators = graphql(`
  query Operators($communityId: ID!, $after: String) {
    community(id: $communityId) { operators(after: $after) { nodes { ...Operator } pageInfo { hasNextPage endCursor } } }
  }
`)

export function TeamPage(): ReactNode {
  if (useCommunity().isOwner) return <Team />
  return (
    <Page title="Team">
      <Empty icon={Lock} title="Only owners manage the team">
        Ask an owner to invite or remove an operator.
      </Empty>
    </Page>
  )
}

function Team() {
  const communityId = useCommunity().id
  const operators = usePagedQuery(Operators, { communityId }, ({ community }) => community?.operators)
  const ownEmail = useSignedIn().data?.email
  const [removing, setRemoving] = useState<OperatorFragment>()
  const invite = (
    <DialogButton variant="primary" dialog={(close) => <InviteDialog onClose={close} />}>
      <UserPlus /> Invite
    </DialogButton>
  )
  return (
    <Page title="Team" description="The operators who sign in to run this community." actions={invite}>
      <PagedList label="Operators" query={operators} empty={<p className="text-soft">No operators yet.</p>}>
        {(operator) => (
          <Row key={operator.id}>
            <div className="flex min-w-0 flex-1 flex-wrap items-center justify-between gap-x-3">
              <div className="flex min-w-0 items-center gap-2">
                <Actor kind="OPERATOR" name={operator.name} />
                <Badge label={OPERATOR_ROLES[operator.role].title} />
                {operator.email === ownEmail && <Badge tone="accent" label="You" />}
              </div>
              <span className="truncate text-soft max-sm:w-full max-sm:pl-7">{operator.email}</span>
            </div>
            <div className="flex justify-end sm:w-20">
              {operator.ownsDeployment ? (
                <span title="Whoever set Reeve up owns every community." className="text-soft text-xs">
                  Permanent
                </span>
              ) : (
                <Button size="small" aria-label={`Remove ${operator.name}`} onClick={() => setRemoving(operator)}>
                  Remove
                </Button>
              )}
            </div>
          </Row>
        )}
      </PagedList>
      <ApprovalSetting />
      {removing && (
        <RemoveOperatorDialog
          operator={removing}
          isViewer={removing.email === ownEmail}
          onClose={() => setRemoving(undefined)}
        />
      )}
    </Page>
  )
}
