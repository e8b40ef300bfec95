import { MessagesSquare, Plus } from 'lucide-react'
import type { ReactNode } from 'react'
import { usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { RosterFragment } from '../../gen/graphql.ts'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { Empty } from '../../ui/empty.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { AttachDialog } from './attach-dialog.tsx'
import { FollowingGroupRow } from './following-group-row.tsx'
import { useRosterRights } from './roster.ts'

const GroupsOfRoster = graphql(`
  query GroupsOfRoster($rosterId: ID!, $after: String) {
    roster(id: $rosterId) {
      attachments(first: 10, after: $after) { nodes { ...FollowingGroup } pageInfo { hasNextPage endCursor } }
    }
  }
`)

export function FollowingGroups({ roster }: { roster: RosterFragment }): ReactNode {
  const { canManage } = useRosterRights(roster)
  const rosterId = roster.id
  const groups = usePagedQuery(GroupsOfRoster, { rosterId }, (result) => result.roster?.attachments)
  const empty = (
    <Empty icon={MessagesSquare} title="No groups attached">
      You see who would be added and removed before anything changes.
    </Empty>
  )
  return (
    <>
      <div className="flex flex-wrap items-center justify-between gap-2">
        <p className="min-w-0 flex-1 basis-56 text-soft">
          Your groups that follow the roster. Partners attach their own.
        </p>
        {canManage && (
          <DialogButton variant="primary" dialog={(close) => <AttachDialog rosterId={rosterId} onClose={close} />}>
            <Plus /> Attach a group
          </DialogButton>
        )}
      </div>
      <PagedList label="Attached groups" query={groups} empty={empty}>
        {(attachment) => (
          <FollowingGroupRow
            key={attachment.group.id}
            rosterId={rosterId}
            attachment={attachment}
            canManage={canManage}
          />
        )}
      </PagedList>
    </>
  )
}
