'use client'

import { KeyRound, Plus } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { Empty } from '../../ui/empty.tsx'
import { Page } from '../../ui/page.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { CreateKeyDialog } from './create-key-dialog.tsx'
import { KeyRow } from './key-row.tsx'
import { RevokeKeyDialog } from './revoke-key-dialog.tsx'

const ApiKeys = graphql(`
  query ApiKeys($communityId: ID!, $after: String) {
    community(id: $communityId) {
      apiKeys(after: $after) { nodes { ...ApiKey } pageInfo { hasNextPage endCursor } }
    }
  }
`)

export function ApiKeysPage(): ReactNode {
  const { id: communityId, may } = useCommunity()
  const keys = usePagedQuery(ApiKeys, { communityId }, ({ community }) => community?.apiKeys)
  const [revoking, setRevoking] = useState<{ id: string; name: string }>()
  const create = may('keys.manage') && (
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
        {(apiKey) => (
          <KeyRow key={apiKey.id} apiKey={apiKey} onRevoke={() => setRevoking({ id: apiKey.id, name: apiKey.name })} />
        )}
      </PagedList>
      {revoking && <RevokeKeyDialog {...revoking} onClose={() => setRevoking(undefined)} />}
    </Page>
  )
}
