import { type ReactNode, useState } from 'react'
import { Select } from '../../ui/controls.tsx'
import { ErrorNotice } from '../../ui/error-notice.tsx'
import { Field } from '../../ui/field.tsx'
import { findGroups, groupName } from '../groups/group-words.ts'
import { useActiveGroups } from '../groups/use-all-groups.ts'
import { OperationDialog } from '../operations/operation-dialog.tsx'
import { ChosenPeople } from '../people/chosen-people.tsx'
import { AddMembers } from './add-members-dialog.tsx'

export function AddToGroupDialog({ members, onClose }: { members: string[]; onClose: () => void }): ReactNode {
  const groups = useActiveGroups()
  const [groupId, setGroupId] = useState('')
  return (
    <OperationDialog
      title="Add to a group"
      description="They see what is written from then on, and nothing from before."
      submitLabel="Add to group"
      mutation={AddMembers}
      input={{ groupId, members }}
      complete={groupId !== ''}
      onClose={onClose}
    >
      <Field label="Group">
        <Select value={groupId} onChange={(event) => setGroupId(event.target.value)}>
          <option value="" disabled>
            Choose…
          </option>
          {findGroups(groups.data ?? [], '').map((group) => (
            <option key={group.id} value={group.id}>
              {groupName(group)}
            </option>
          ))}
        </Select>
      </Field>
      <ErrorNotice error={groups.error} onRetry={groups.refetch} />
      <ChosenPeople ids={members} />
    </OperationDialog>
  )
}
