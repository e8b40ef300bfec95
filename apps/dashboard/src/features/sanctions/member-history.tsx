import type { ReactNode } from 'react'
import { usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import { Button } from '../../ui/button.tsx'
import { Row } from '../../ui/list.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { Time } from '../../ui/time.tsx'
import { useDialog } from '../../ui/use-dialog.ts'
import { useCommunity } from '../communities/community-context.ts'
import { SanctionSummary } from './sanction-summary.tsx'
import { canBeUndone } from './sanction-words.ts'
import { UndoDialog } from './undo-dialog.tsx'

const RecentSanctions = graphql(`
  query RecentSanctions($communityId: ID!, $member: MemberRef!, $after: String) {
    community(id: $communityId) {
      sanctions(first: 10, member: $member, after: $after) { nodes { ...Sanction } pageInfo { hasNextPage endCursor } }
    }
  }
`)

/** Beside a case, where the address belongs to the queue's own table. */
export function MemberHistory({ inboxId: member }: { inboxId: string }): ReactNode {
  const { id: communityId, may } = useCommunity()
  const sanctions = usePagedQuery(RecentSanctions, { communityId, member }, ({ community }) => community?.sanctions)
  const [dialog, open] = useDialog()
  return (
    <>
      <PagedList label="Sanctions" query={sanctions} empty={<p className="text-soft">No sanctions so far.</p>}>
        {(sanction) => (
          <Row key={sanction.id}>
            <SanctionSummary sanction={sanction} />
            <span className="text-soft text-xs">
              <Time at={sanction.createdAt} />
            </span>
            {may('sanctions.impose') && canBeUndone(sanction) && (
              <Button size="small" onClick={() => open((close) => <UndoDialog sanction={sanction} onClose={close} />)}>
                Undo
              </Button>
            )}
          </Row>
        )}
      </PagedList>
      {dialog}
    </>
  )
}
