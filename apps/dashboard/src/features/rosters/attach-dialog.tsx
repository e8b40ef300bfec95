import { type ReactNode, useState } from 'react'
import { useApiQuery } from '../../api/use-api-query.ts'
import { useEveryNode } from '../../api/use-every-node.ts'
import { usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import { Checkbox } from '../../ui/checkbox.tsx'
import { Select } from '../../ui/controls.tsx'
import { count } from '../../ui/count.ts'
import { Field } from '../../ui/field.tsx'
import { Notice } from '../../ui/notice.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { groupName } from '../groups/group-words.ts'
import { OperationDialog } from '../operations/operation-dialog.tsx'
import { DifferenceRow } from './difference-row.tsx'

const GroupsForRoster = graphql(`
  query GroupsForRoster($communityId: ID!, $after: String) {
    community(id: $communityId) {
      groups(first: 250, after: $after) {
        nodes { id name status rosterAttachment { roster { id name } } }
        pageInfo { hasNextPage endCursor }
      }
    }
  }
`)

const AttachTotals = graphql(`
  query AttachTotals($rosterId: ID!, $groupId: ID!) {
    roster(id: $rosterId) {
      added: attachPreview(groupId: $groupId, first: 0, change: ADD, mendable: true) { totalCount }
      removed: attachPreview(groupId: $groupId, first: 0, change: REMOVE, mendable: true) { totalCount }
    }
  }
`)

const AttachPreview = graphql(`
  query AttachPreview($rosterId: ID!, $groupId: ID!, $after: String) {
    roster(id: $rosterId) {
      attachPreview(groupId: $groupId, after: $after) { nodes { ...RosterDifference } pageInfo { hasNextPage endCursor } }
    }
  }
`)

const AttachRoster = graphql(`
  mutation AttachRoster($input: AttachRosterInput!) { operation: attachRoster(input: $input) { id } }
`)

interface Attached {
  groupId: string
  visibleToMembers: boolean
}

/** With `attached`, it changes the settings of a group that already follows the roster. */
export function AttachDialog(props: { rosterId: string; attached?: Attached; onClose: () => void }): ReactNode {
  const { rosterId, attached, onClose } = props
  const [groupId, setGroupId] = useState(attached?.groupId ?? '')
  const [visibleToMembers, setVisible] = useState(attached?.visibleToMembers ?? false)
  const totals = useApiQuery(AttachTotals, { rosterId, groupId }, { enabled: groupId !== '' }).data?.roster
  const removed = totals?.removed.totalCount ?? 0
  return (
    <OperationDialog
      title={attached ? 'Who can see the roster' : 'Attach a group'}
      description="The bot keeps the group in line with the roster, whichever admin changes it."
      submitLabel={attached ? 'Save' : 'Attach group'}
      consent={removed > 0 && `Remove ${count(removed, 'person', 'people')} from the group`}
      complete={Boolean(totals)}
      mutation={AttachRoster}
      input={{ rosterId, groupId, visibleToMembers }}
      onClose={onClose}
    >
      {!attached && <GroupField rosterId={rosterId} value={groupId} onChange={setGroupId} />}
      <Checkbox
        label="Let the group’s members read the roster"
        description="Their apps show nothing of it, but anyone there can get the whole list and its history."
        checked={visibleToMembers}
        onChange={setVisible}
      />
      {totals && <Notice title={`${totals.added.totalCount} will be added, and ${removed} removed`} />}
      {groupId && <Preview rosterId={rosterId} groupId={groupId} />}
    </OperationDialog>
  )
}

function GroupField({
  rosterId,
  value,
  onChange,
}: {
  rosterId: string
  value: string
  onChange: (id: string) => void
}) {
  const groups = useEveryNode(GroupsForRoster, { communityId: useCommunity().id }, ({ community }) => community?.groups)
  const free = groups.data?.filter(
    (group) => group.status === 'ACTIVE' && group.rosterAttachment?.roster.id !== rosterId,
  )
  const replaced = free?.find(({ id }) => id === value)?.rosterAttachment?.roster.name
  const none = free?.length === 0 && 'There is no further group that a bot is in.'
  return (
    <Field
      label="Group"
      problem={groups.error?.message}
      hint={replaced ? `It will stop following “${replaced}”.` : none || undefined}
    >
      <Select value={value} onChange={(event) => onChange(event.target.value)}>
        <option value="">Choose a group</option>
        {free?.map((group) => (
          <option key={group.id} value={group.id}>
            {groupName(group)}
          </option>
        ))}
      </Select>
    </Field>
  )
}

function Preview(variables: { rosterId: string; groupId: string }) {
  const differences = usePagedQuery(AttachPreview, variables, ({ roster }) => roster?.attachPreview)
  return (
    <PagedList label="Changes" query={differences} empty={null}>
      {(difference) => <DifferenceRow key={difference.inboxId} difference={difference} />}
    </PagedList>
  )
}
