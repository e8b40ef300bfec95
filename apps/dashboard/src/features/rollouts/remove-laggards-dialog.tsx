import { type ReactNode, useState } from 'react'
import { graphql } from '../../gen/gql.ts'
import type { LaggardFragment } from '../../gen/graphql.ts'
import { count } from '../../ui/count.ts'
import { Notice } from '../../ui/notice.tsx'
import { OperationDialog } from '../operations/operation-dialog.tsx'

const RemoveLaggards = graphql(`
  mutation RemoveLaggards($input: RemoveLaggardsInput!) { operation: removeLaggards(input: $input) { id } }
`)

interface RemoveLaggardsDialogProps {
  operationId: string
  laggards: LaggardFragment[]
  onClose: () => void
}

export function RemoveLaggardsDialog({ operationId, onClose, ...props }: RemoveLaggardsDialogProps): ReactNode {
  // The list behind the dialog is read again from time to time. What is confirmed must be what was shown.
  const [laggards] = useState(props.laggards)
  const who = count(laggards.length, 'member')
  const groups = new Set(laggards.flatMap((laggard) => laggard.groups.map(({ id }) => id)))
  return (
    <OperationDialog
      title={`Remove ${who} from ${count(groups.size, 'group')}?`}
      description="They lose any roles there. You can add them again, but they never see what was written meanwhile."
      submitLabel={`Remove ${who}`}
      consent="I understand that this may remove someone who has updated"
      focusCancel
      mutation={RemoveLaggards}
      input={{ operationId, members: laggards.map(({ inboxId }) => inboxId) }}
      opensPage
      onClose={onClose}
    >
      <Notice tone="warn" title="Silence proves nothing">
        XMTP does not tell Reeve which version someone uses, so a member who has updated and only reads can look just
        like one who is paused. Anyone who has shown a sign of updating by now is spared.
      </Notice>
    </OperationDialog>
  )
}
