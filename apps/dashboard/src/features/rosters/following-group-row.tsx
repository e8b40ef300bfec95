import Link from 'next/link'
import { type ReactNode, useState } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { FollowingGroupFragment, RosterObstacle } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { Button } from '../../ui/button.tsx'
import { count } from '../../ui/count.ts'
import { Dialog } from '../../ui/dialog.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'
import { Disclosure } from '../../ui/disclosure.tsx'
import { ErrorNotice } from '../../ui/error-notice.tsx'
import { Initial } from '../../ui/initial.tsx'
import { Row } from '../../ui/list.tsx'
import { MenuItem } from '../../ui/menu.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { RowMenu } from '../../ui/row-menu.tsx'
import { groupName, groupPath, statusBadge } from '../groups/group-words.ts'
import { AttachDialog } from './attach-dialog.tsx'
import { DifferenceRow } from './difference-row.tsx'

graphql(`
  fragment FollowingGroup on RosterAttachment {
    group { id name status mayBeForked } visibleToMembers problem differences(first: 0) { totalCount }
  }
`)

const GroupDifferences = graphql(`
  query GroupDifferences($groupId: ID!, $after: String) {
    group(id: $groupId) {
      rosterAttachment { differences(after: $after) { nodes { ...RosterDifference } pageInfo { hasNextPage endCursor } } }
    }
  }
`)

const DetachRoster = graphql(`
  mutation DetachRoster($input: DetachRosterInput!) { detachRoster(input: $input) { id } }
`)

const RetryRosterGroup = graphql(`
  mutation RetryRosterGroup($input: RetryRosterGroupInput!) { retryRosterGroup(input: $input) { id } }
`)

const CAN_BE_RETRIED: (RosterObstacle | null)[] = ['REMOVED', 'CONTESTED', 'UNREACHABLE', 'MAY_HAVE_LEFT']

interface Ids {
  rosterId: string
  groupId: string
}

export function FollowingGroupRow(props: {
  rosterId: string
  attachment: FollowingGroupFragment
  canManage: boolean
}): ReactNode {
  const { group, visibleToMembers, problem, differences } = props.attachment
  const [dialog, setDialog] = useState<'visibility' | 'detach'>()
  const close = (): void => setDialog(undefined)
  const ids = { rosterId: props.rosterId, groupId: group.id }

  return (
    <Row className="flex-wrap gap-y-1 pr-2">
      <Initial name={groupName(group)} />
      <Link href={groupPath(group)} className="min-w-0 flex-1 basis-20 truncate rounded font-medium hover:underline">
        <bdi>{groupName(group)}</bdi>
      </Link>
      {visibleToMembers && <span className="text-soft text-xs max-sm:hidden">Members can read the roster</span>}
      {group.status !== 'ACTIVE' && <Badge {...statusBadge(group)} />}
      {differences.totalCount === 0 ? <Badge tone="good" label="In line" /> : <Badge tone="warn" label="Differs" />}
      <RowMenu about={groupName(group)} disabled={!props.canManage}>
        <MenuItem onSelect={() => setDialog('visibility')}>Who can see the roster</MenuItem>
        <MenuItem danger onSelect={() => setDialog('detach')}>
          Detach
        </MenuItem>
      </RowMenu>
      {problem && <p className="w-full pl-8 text-bad">The last attempt failed. {problem}</p>}
      {differences.totalCount > 0 && (
        <div className="w-full pr-1 pb-1 sm:pl-7">
          <Disclosure label={count(differences.totalCount, 'difference')}>
            <Differences {...ids} canManage={props.canManage} />
          </Disclosure>
        </div>
      )}
      {dialog === 'visibility' && (
        <AttachDialog rosterId={ids.rosterId} attached={{ groupId: group.id, visibleToMembers }} onClose={close} />
      )}
      {dialog === 'detach' && <DetachDialog {...ids} onClose={close} />}
    </Row>
  )
}

function Differences({ rosterId, groupId, canManage }: Ids & { canManage: boolean }) {
  const retry = useApiMutation(RetryRosterGroup)
  const differences = usePagedQuery(GroupDifferences, { groupId }, ({ group }) => group?.rosterAttachment?.differences)
  return (
    <>
      <ErrorNotice error={retry.error} />
      <PagedList label="Differences" query={differences} empty={null}>
        {(difference) => (
          <DifferenceRow key={difference.inboxId} difference={difference}>
            {canManage && CAN_BE_RETRIED.includes(difference.obstacle) && (
              <Button size="small" onClick={() => retry.mutate({ rosterId, groupId, members: [difference.inboxId] })}>
                Add again
              </Button>
            )}
          </DifferenceRow>
        )}
      </PagedList>
    </>
  )
}

function DetachDialog({ onClose, ...ids }: Ids & { onClose: () => void }) {
  const detach = useApiMutation(DetachRoster)
  return (
    <Dialog
      title="Detach this group?"
      description="It keeps the members that it has, and no longer follows the roster."
      onClose={onClose}
    >
      <DialogForm submitLabel="Detach" request={detach} onSubmit={() => detach.mutate(ids)} />
    </Dialog>
  )
}
