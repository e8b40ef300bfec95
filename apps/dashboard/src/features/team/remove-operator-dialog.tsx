import type { ReactNode } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import type { OperatorFragment } from '../../gen/graphql.ts'
import { Dialog } from '../../ui/dialog.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'
import { useCommunity } from '../communities/community-context.ts'

const RemoveOperator = graphql(`
  mutation RemoveOperator($input: RemoveOperatorInput!) { removeOperator(input: $input) { id } }
`)

interface RemoveOperatorDialogProps {
  operator: OperatorFragment
  isViewer: boolean
  onClose: () => void
}

export function RemoveOperatorDialog({ operator, isViewer, onClose }: RemoveOperatorDialogProps): ReactNode {
  const communityId = useCommunity().id
  const remove = useApiMutation(RemoveOperator)
  const [They, they] = isViewer ? ['You', 'you'] : ['They', 'they']
  return (
    <Dialog
      title={isViewer ? 'Remove yourself from the team?' : `Remove ${operator.name} from the team?`}
      description={`${They} lose access to this community at once. The API keys and invite links that ${they} made here stop working for good.`}
      onClose={onClose}
    >
      <DialogForm
        submitLabel="Remove operator"
        danger
        request={remove}
        onSubmit={() => remove.mutate({ communityId, operatorId: operator.id }, { onSuccess: onClose })}
      >
        <p>Roles held from a chat app are not touched. To hand those over, rotate the super admin under Operations.</p>
      </DialogForm>
    </Dialog>
  )
}
