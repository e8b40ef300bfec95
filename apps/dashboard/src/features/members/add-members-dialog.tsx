import { type ReactNode, useState } from 'react'
import { graphql } from '../../gen/gql.ts'
import { OperationDialog } from '../operations/operation-dialog.tsx'
import { parseMemberRefs } from '../people/member-refs.ts'
import { MemberRefsField } from '../people/member-refs-field.tsx'

const AddMembers = graphql(`
  mutation AddMembers($input: AddMembersInput!) { operation: addMembers(input: $input) { id } }
`)

export function AddMembersDialog({ groupId, onClose }: { groupId: string; onClose: () => void }): ReactNode {
  const [text, setText] = useState('')
  const { refs, problem } = parseMemberRefs(text)
  return (
    <OperationDialog
      title="Add members"
      description="They must have used an XMTP app before. If one cannot be added, the others still are."
      submitLabel="Add to group"
      mutation={AddMembers}
      input={{ groupId, members: refs }}
      complete={refs.length > 0 && !problem}
      onClose={onClose}
    >
      <MemberRefsField label="People to add" value={text} onChange={setText} />
    </OperationDialog>
  )
}
