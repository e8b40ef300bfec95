import { type ReactNode, useState } from 'react'
import { graphql } from '../../gen/gql.ts'
import type { GroupFragment } from '../../gen/graphql.ts'
import { Input, Textarea } from '../../ui/controls.tsx'
import { fits, LimitedField } from '../groups/limited-field.tsx'
import { OperationDialog } from '../operations/operation-dialog.tsx'

const UpdateGroup = graphql(`
  mutation UpdateGroup($input: UpdateGroupInput!) { operation: updateGroup(input: $input) { id } }
`)

export function EditGroupDialog({ group, onClose }: { group: GroupFragment; onClose: () => void }): ReactNode {
  // Only what was typed in is sent: a member may change the other field meanwhile, and each has its own policy.
  const [edits, setEdits] = useState<{ name?: string; description?: string }>({})
  const { name = group.name, description = group.description } = edits
  const changed = name !== group.name || description !== group.description
  return (
    <OperationDialog
      title="Edit group"
      description="Members see these in their chat apps."
      submitLabel="Save"
      mutation={UpdateGroup}
      input={{ groupId: group.id, ...edits }}
      complete={changed && fits('Name', name) && fits('Description', description)}
      onClose={onClose}
    >
      <LimitedField label="Name" value={name}>
        <Input value={name} onChange={(event) => setEdits({ ...edits, name: event.target.value })} />
      </LimitedField>
      <LimitedField label="Description" value={description}>
        <Textarea
          rows={4}
          value={description}
          onChange={(event) => setEdits({ ...edits, description: event.target.value })}
        />
      </LimitedField>
    </OperationDialog>
  )
}
