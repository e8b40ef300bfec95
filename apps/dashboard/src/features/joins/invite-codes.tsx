import { Ticket } from 'lucide-react'
import type { ReactNode } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { InviteCodeStatus } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { CopyButton } from '../../ui/copy.tsx'
import { count } from '../../ui/count.ts'
import { Dialog } from '../../ui/dialog.tsx'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'
import { Empty } from '../../ui/empty.tsx'
import { Row } from '../../ui/list.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { Time } from '../../ui/time.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { groupName } from '../groups/group-words.ts'

const Codes = graphql(`
  query InviteCodes($communityId: ID!, $after: String) {
    community(id: $communityId) {
      inviteCodes(after: $after) {
        nodes { id name code status needsApproval uses maxUses expiresAt groups { name } }
        pageInfo { hasNextPage endCursor }
      }
    }
  }
`)

const Revoke = graphql(`
  mutation RevokeInviteCode($input: RevokeInviteCodeInput!) { revokeInviteCode(input: $input) { id } }
`)

const SPENT: Record<Exclude<InviteCodeStatus, 'ACTIVE'>, string> = {
  REVOKED: 'Revoked',
  EXPIRED: 'Expired',
  USED_UP: 'Used up',
}

export function InviteCodes(): ReactNode {
  const codes = usePagedQuery(Codes, { communityId: useCommunity().id }, (data) => data.community?.inviteCodes)
  const empty = (
    <Empty icon={Ticket} title="No invite codes">
      A code can expire, be limited in uses, and lead into several groups that fill one after the other.
    </Empty>
  )
  return (
    <PagedList label="Invite codes" query={codes} empty={empty}>
      {({ id, name, code, status, needsApproval, uses, maxUses, expiresAt, groups }) => (
        <Row key={id} className="flex-wrap">
          <div className="min-w-0 flex-1 basis-64 space-y-0.5">
            <p className="flex items-center gap-2">
              <bdi className="truncate font-medium">{name}</bdi>
              {needsApproval && <Badge label="Needs approval" />}
              {status !== 'ACTIVE' && <Badge tone="warn" label={SPENT[status]} />}
            </p>
            <p className="line-clamp-2 text-soft text-xs">
              {maxUses === null ? count(uses, 'use') : `${uses} of ${count(maxUses, 'use')}`}
              {expiresAt && (
                <>
                  {' · until '}
                  <Time at={expiresAt} />
                </>
              )}
              {' · into '}
              <bdi>{groups.map(groupName).join(', then ')}</bdi>
            </p>
          </div>
          <span className={`flex items-center gap-0.5 ${status === 'ACTIVE' ? '' : 'text-soft line-through'}`}>
            <code className="text-xs">{code}</code>
            <CopyButton what="invite code" value={code} />
          </span>
          <div className="ml-auto flex w-18 justify-end">
            {status !== 'REVOKED' && status !== 'EXPIRED' && (
              <DialogButton size="small" dialog={(close) => <RevokeDialog id={id} name={name} onClose={close} />}>
                Revoke
              </DialogButton>
            )}
          </div>
        </Row>
      )}
    </PagedList>
  )
}

function RevokeDialog({ id, name, onClose }: { id: string; name: string; onClose: () => void }): ReactNode {
  const revoke = useApiMutation(Revoke)
  return (
    <Dialog
      title={`Revoke “${name}”?`}
      description="The code stops working for good. Those who have joined stay, and those who wait can still be let in."
      onClose={onClose}
    >
      <DialogForm
        submitLabel="Revoke code"
        danger
        request={revoke}
        onSubmit={() => revoke.mutate({ inviteCodeId: id }, { onSuccess: onClose })}
      />
    </Dialog>
  )
}
