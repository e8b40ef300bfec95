import { type ReactNode, useState } from 'react'
import { graphql } from '../../gen/gql.ts'
import type { GroupFragment } from '../../gen/graphql.ts'
import { RaiseAlong } from '../min-version/raise-along.tsx'
import { raiseConsent } from '../min-version/raise-fields.tsx'
import { useTypedVersion } from '../min-version/use-typed-version.ts'
import { OperationDialog } from '../operations/operation-dialog.tsx'
import { parseMemberRefs } from '../people/member-refs.ts'
import { MemberRefsField } from '../people/member-refs-field.tsx'

export const AddMembers = graphql(`
  mutation AddMembers($input: AddMembersInput!) { operation: addMembers(input: $input) { id } }
`)

export function AddMembersDialog({ group, onClose }: { group: GroupFragment; onClose: () => void }): ReactNode {
  const [text, setText] = useState('')
  const { refs, problem } = parseMemberRefs(text)
  const raise = useTypedVersion(group.minVersion)
  return (
    <OperationDialog
      title="Add members"
      description="They must have used an XMTP app before. If one cannot be added, the others still are."
      submitLabel="Add to group"
      consent={raiseConsent(raise)}
      mutation={AddMembers}
      input={{ groupId: group.id, members: refs, minVersion: raise.version }}
      complete={refs.length > 0 && !problem && raise.valid}
      onClose={onClose}
    >
      <MemberRefsField label="People to add" value={text} onChange={setText} />
      <RaiseAlong groupId={group.id} raise={raise} />
    </OperationDialog>
  )
}
