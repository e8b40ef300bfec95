import { type ReactNode, useState } from 'react'
import { graphql } from '../../gen/gql.ts'
import type { GroupFragment } from '../../gen/graphql.ts'
import { Input, Textarea } from '../../ui/controls.tsx'
import { Disclosure } from '../../ui/disclosure.tsx'
import { fits, LimitedField } from '../groups/limited-field.tsx'
import { OperationDialog } from '../operations/operation-dialog.tsx'
import { detailsOf, fieldsOf, type GroupDetails, type GroupEdits, realEdits } from './group-edits.ts'
import { MoreDetails } from './more-details.tsx'

const UpdateGroup = graphql(`
  mutation UpdateGroup($input: UpdateGroupInput!) { operation: updateGroup(input: $input) { id } }
`)

export function EditGroupDialog({ group, onClose }: { group: GroupFragment; onClose: () => void }): ReactNode {
  const [edits, setEdits] = useState<GroupEdits>({ details: {}, fields: new Map() })
  const edit = (details: Partial<GroupDetails>) => setEdits({ ...edits, details: { ...edits.details, ...details } })
  const details = { ...detailsOf(group), ...edits.details }
  const { name, description, imageUrl, appData } = details
  const sent = realEdits(group, edits)
  const customFields = [...sent.fields].map(([field, value]) => ({ field, value }))
  const changed = Object.keys(sent.details).length + customFields.length > 0
  const allFit =
    fits('Name', name) &&
    fits('Description', description) &&
    fits('Picture URL', imageUrl) &&
    fits('App data', appData) &&
    customFields.every(({ value }) => fits('Custom field', value))
  return (
    <OperationDialog
      title="Edit group"
      description="Members see these in their chat apps."
      submitLabel="Save"
      mutation={UpdateGroup}
      input={{ groupId: group.id, ...sent.details, customFields }}
      complete={changed && allFit}
      onClose={onClose}
    >
      <LimitedField label="Name" value={name}>
        <Input value={name} onChange={(event) => edit({ name: event.target.value })} />
      </LimitedField>
      <LimitedField label="Description" value={description}>
        <Textarea rows={4} value={description} onChange={(event) => edit({ description: event.target.value })} />
      </LimitedField>
      <Disclosure label="Picture, disappearing messages and more">
        <MoreDetails
          details={details}
          fields={new Map([...fieldsOf(group), ...edits.fields])}
          onEdit={edit}
          onEditField={(field, value) => setEdits({ ...edits, fields: new Map(edits.fields).set(field, value) })}
        />
      </Disclosure>
    </OperationDialog>
  )
}
