import type { ReactNode } from 'react'
import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import { Loaded } from '../../ui/loaded.tsx'
import { Impact } from './impact.tsx'

const MinVersionImpact = graphql(`
  query MinVersionImpact($id: ID!, $version: String!) {
    group(id: $id) { minVersionImpact(version: $version) { inboxId outcome evidence } }
  }
`)

export function RaiseImpact({
  groupId,
  version,
  leavers = [],
}: {
  groupId: string
  version: string
  leavers?: readonly string[]
}): ReactNode {
  const impact = useApiQuery(MinVersionImpact, { id: groupId, version })
  return (
    <Loaded query={impact}>
      {(data) => (
        <Impact impacts={data.group?.minVersionImpact.filter(({ inboxId }) => !leavers.includes(inboxId)) ?? []} />
      )}
    </Loaded>
  )
}
