import { type ReactNode, useState } from 'react'
import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { ForkedGroupFragment } from '../../gen/graphql.ts'
import { Select } from '../../ui/controls.tsx'
import { ErrorNotice } from '../../ui/error-notice.tsx'
import { Field } from '../../ui/field.tsx'
import { OperationDialog } from '../operations/operation-dialog.tsx'
import { Name } from '../people/person.tsx'

const MendFork = graphql(`
  mutation MendFork($input: MendForkInput!) { operation: mendFork(input: $input) { id } }
`)

const MendableMembers = graphql(`
  query MendableMembers($groupId: ID!) { group(id: $groupId) { members(first: 250) { nodes { ...Member } } } }
`)

export function MendMemberDialog(props: {
  group: ForkedGroupFragment
  member?: string
  onClose: () => void
}): ReactNode {
  const { group, onClose } = props
  const [member, setMember] = useState(props.member ?? '')
  const { data, error } = useApiQuery(MendableMembers, { groupId: group.id })
  const members = data?.group?.members.nodes.filter(
    ({ inboxId, devices }) => devices > 0 && inboxId !== group.bot.inboxId,
  )
  return (
    <OperationDialog
      title="Repair a member"
      description="For someone whose app has stopped getting this group’s messages. Their devices get fresh keys, and they keep their place and role. What they missed stays unreadable to them."
      submitLabel="Repair"
      mutation={MendFork}
      input={{ groupId: group.id, member }}
      complete={member !== ''}
      onClose={onClose}
    >
      <Field label="Member" hint={!group.minVersion && 'Apps older than XMTP 1.6 cannot follow a repair.'}>
        <Select value={member} onChange={(event) => setMember(event.target.value)}>
          <option value="" disabled>
            Choose…
          </option>
          {members?.map((each) => (
            <option key={each.inboxId} value={each.inboxId}>
              <Name id={each.inboxId} />
            </option>
          ))}
        </Select>
      </Field>
      <ErrorNotice error={error} />
    </OperationDialog>
  )
}
