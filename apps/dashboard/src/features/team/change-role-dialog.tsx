import { type ReactNode, useState } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import type { OperatorFragment } from '../../gen/graphql.ts'
import { CancelButton, Dialog, DialogBody, DialogFooter } from '../../ui/dialog.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'
import { Notice } from '../../ui/notice.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { isGrantComplete, RoleFields, type RoleGrant } from './role-fields.tsx'

const SetOperatorRole = graphql(`
  mutation SetOperatorRole($input: SetOperatorRoleInput!) { change: setOperatorRole(input: $input) { awaitsApproval } }
`)

export function ChangeRoleDialog({
  operator,
  onClose,
}: {
  operator: OperatorFragment
  onClose: () => void
}): ReactNode {
  const communityId = useCommunity().id
  const [grant, setGrant] = useState<RoleGrant>({ role: operator.role, groupIds: operator.groupIds })
  const save = useApiMutation(SetOperatorRole)

  function submit(): void {
    save.mutate(
      { communityId, operatorId: operator.id, ...grant },
      { onSuccess: ({ change }) => change.awaitsApproval || onClose() },
    )
  }

  return (
    <Dialog title={`Change the role of ${operator.name}`} onClose={onClose}>
      {save.data?.change.awaitsApproval ? (
        <>
          <DialogBody>
            <Notice title="It changes once a second operator has approved it">
              They could approve requests too. The request is under Operations.
            </Notice>
          </DialogBody>
          <DialogFooter>
            <CancelButton label="Close" autoFocus />
          </DialogFooter>
        </>
      ) : (
        <DialogForm submitLabel="Save role" complete={isGrantComplete(grant)} request={save} onSubmit={submit}>
          <RoleFields value={grant} onChange={setGrant} />
          {operator.role === 'OWNER' && grant.role !== 'OWNER' && (
            <Notice tone="warn">
              The API keys that they made shrink to this role, and their invite links stop working.
            </Notice>
          )}
        </DialogForm>
      )}
    </Dialog>
  )
}
