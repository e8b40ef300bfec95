'use client'

import { KeyRound, Plus } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import { Badge } from '../../ui/badge.tsx'
import { Button } from '../../ui/button.tsx'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { Empty } from '../../ui/empty.tsx'
import { Row } from '../../ui/list.tsx'
import { Page } from '../../ui/page.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { Time } from '../../ui/time.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { Actor } from '../people/actor.tsx'
import { CreateKeyDialog } from './create-key-dialog.tsx'
import { OPERATOR_ROLES } from './operator-roles.ts'
import { RevokeKeyDialog } from './revoke-key-dialog.tsx'

const ApiKeys = graphql(`
  query ApiKeys($communityId: ID!, $after: String) {
    community(id: $communityId) {
      apiKeys(after: $after) { nodes { id name role createdAt revokedAt } pageInfo { hasNextPage endCursor } }
    }
  }
`)

export function ApiKeysPage(): ReactNode {
  const { id: communityId, isOwner } = useCommunity()
  const keys = usePagedQuery(ApiKeys, { communityId }, ({ community }) => community?.apiKeys)
  const [revoking, setRevoking] = useState<{ id: string; name: string }>()
  const create = isOwner && (
    <DialogButton variant="primary" dialog={(close) => <CreateKeyDialog onClose={close} />}>
      <Plus /> New key
    </DialogButton>
  )
  const empty = (
    <Empty icon={KeyRound} title="No API keys">
      You need one only to connect your own software.
    </Empty>
  )
  return (
    <Page
      title="API keys"
      description="A key lets a backend act in this community, with the role you give it."
      actions={create}
    >
      <PagedList label="API keys" query={keys} empty={empty}>
        {({ id, name, role, createdAt, revokedAt }) => (
          <Row key={id}>
            <div className={`flex min-w-0 flex-1 items-center gap-2 ${revokedAt ? 'text-soft' : ''}`}>
              <Actor kind="API_KEY" name={name} />
              <Badge label={OPERATOR_ROLES[role].title} />
            </div>
            <span className="text-soft max-sm:hidden">
              Created <Time at={createdAt} />
            </span>
            <div className="flex w-20 justify-end">
              {revokedAt ? (
                <Badge tone="bad" label="Revoked" />
              ) : (
                <Button size="small" onClick={() => setRevoking({ id, name })}>
                  Revoke
                </Button>
              )}
            </div>
          </Row>
        )}
      </PagedList>
      {revoking && <RevokeKeyDialog {...revoking} onClose={() => setRevoking(undefined)} />}
    </Page>
  )
}
