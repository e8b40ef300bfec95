import { type ReactNode, useState } from 'react'
import { usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { SanctionFragment, SanctionsQueryVariables } from '../../gen/graphql.ts'
import { Button } from '../../ui/button.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { SanctionRow } from './sanction-row.tsx'
import { UndoDialog } from './undo-dialog.tsx'

const Sanctions = graphql(`
  query Sanctions($communityId: ID!, $member: MemberRef, $kinds: [SanctionKind!], $inForce: Boolean, $after: String) {
    community(id: $communityId) {
      sanctions(first: 25, after: $after, member: $member, kinds: $kinds, inForce: $inForce) {
        nodes { ...Sanction }
        pageInfo { hasNextPage endCursor }
      }
    }
  }
`)

interface SanctionListProps {
  filter: Pick<SanctionsQueryVariables, 'member' | 'kinds' | 'inForce'>
  withMember?: boolean
  empty: ReactNode
}

export function SanctionList({ filter, withMember, empty }: SanctionListProps): ReactNode {
  const { id: communityId, may } = useCommunity()
  const sanctions = usePagedQuery(Sanctions, { communityId, ...filter }, ({ community }) => community?.sanctions, {
    refetchInterval: 5000,
  })
  const [undoing, setUndoing] = useState<SanctionFragment>()
  return (
    <>
      <PagedList label="Sanctions" query={sanctions} empty={empty}>
        {(sanction) => (
          <SanctionRow
            key={sanction.id}
            sanction={sanction}
            withMember={withMember}
            action={
              may('sanctions.impose') &&
              canBeUndone(sanction) && (
                <Button size="small" onClick={() => setUndoing(sanction)}>
                  Undo
                </Button>
              )
            }
          />
        )}
      </PagedList>
      {undoing && <UndoDialog sanction={undoing} onClose={() => setUndoing(undefined)} />}
    </>
  )
}

function canBeUndone({ kind, status, progress }: SanctionFragment): boolean {
  return status === 'IN_FORCE' || (status === 'GIVEN' && (kind !== 'DELETE' || progress.pending > 0))
}
