import type { ReactNode } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import type { LiveOperationFragment } from '../../gen/graphql.ts'
import { Dialog } from '../../ui/dialog.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'

const CancelOperation = graphql(`
  mutation CancelOperation($input: CancelOperationInput!) { cancelOperation(input: $input) { id } }
`)

export function CancelDialog(props: { operation: LiveOperationFragment; onClose: () => void }): ReactNode {
  const { operation, onClose } = props
  const cancel = useApiMutation(CancelOperation)
  const [title, submitLabel, description] = wordsFor(operation)
  return (
    <Dialog title={title} description={description} onClose={onClose}>
      <DialogForm
        submitLabel={submitLabel}
        cancelLabel="Keep it"
        danger
        request={cancel}
        onSubmit={() => cancel.mutate({ operationId: operation.id }, { onSuccess: onClose })}
      />
    </Dialog>
  )
}

function wordsFor(operation: LiveOperationFragment): [title: string, submitLabel: string, description: string] {
  const { status, viewerCanApprove, progress, rollout } = operation
  const final = 'This cannot be undone, but it can be asked for again.'
  if (viewerCanApprove) return ['Turn this request down?', 'Turn request down', final]
  if (status === 'AWAITING_APPROVAL') return ['Withdraw this request?', 'Withdraw request', final]
  const consequences = [
    progress ? 'It cannot be resumed. What is done stays done, and groups that have begun finish.' : final,
    rollout &&
      'Members who were told of the raise are not told that it is off, and no list of those who have not updated is made.',
  ]
  return ['Cancel this operation?', 'Cancel operation', consequences.filter(Boolean).join(' ')]
}
