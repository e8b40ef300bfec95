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
import { useSignedIn } from '../auth/use-signed-in.ts'
import { useCommunity } from '../communities/community-context.ts'
import { Actor } from '../people/actor.tsx'
import { ApprovalSetting } from './approval-setting.tsx'
import { ChangeRoleDialog } from './change-role-dialog.tsx'
import { InviteDialog } from './invite-dialog.tsx'
import { OpenInvites } from './open-invites.tsx'
import { RemoveOperatorDialog } from './remove-operator-dialog.tsx'
import { RoleBadge } from './role-fields.tsx'

graphql(`
  fragment Operator on Operator { id name email role groupIds ownsDeployment totpEnabled }
`)

const Operators = graphql(`
  query Operators($communityId: ID!, $after: String) {
    community(id: $communityId) { operators(after: $after) { nodes { ...Operator } pageInfo { hasNextPage endCursor } } }
  }
`)

export function TeamPage(): ReactNode {
  if (useCommunity().may('operators.manage')) return <Team />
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
          <Row key={operator.id} className="flex-wrap gap-y-1.5">
            <div className="min-w-0 flex-1 basis-56">
              <div className="flex flex-wrap items-center gap-x-2">
                <Actor kind="OPERATOR" name={operator.name} />
                <RoleBadge role={operator.role} groupIds={operator.groupIds} />
                {operator.totpEnabled && <Badge tone="good" label="Two-step" />}
                {operator.email === ownEmail && <Badge tone="accent" label="You" />}
              </div>
              <p className="truncate pl-7 text-soft">{operator.email}</p>
            </div>
            {operator.ownsDeployment ? (
              <span title="Whoever set Reeve up owns every community." className="text-soft text-xs">
                Permanent
              </span>
            ) : (
              <div className="flex gap-2 max-sm:pl-7">
                <DialogButton
                  size="small"
                  aria-label={`Change role of ${operator.name}`}
                  dialog={(close) => <ChangeRoleDialog operator={operator} onClose={close} />}
                >
                  Change role
                </DialogButton>
                <Button size="small" aria-label={`Remove ${operator.name}`} onClick={() => setRemoving(operator)}>
                  Remove
                </Button>
              </div>
            )}
          </Row>
        )}
      </PagedList>
      <OpenInvites />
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
