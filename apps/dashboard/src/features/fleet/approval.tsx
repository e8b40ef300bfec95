import type { ReactNode } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import type { LiveOperationFragment, OperationKind } from '../../gen/graphql.ts'
import { Dialog } from '../../ui/dialog.tsx'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'
import { List, Row } from '../../ui/list.tsx'
import { Notice } from '../../ui/notice.tsx'
import { idsIn } from '../../ui/short-ids.ts'
import { useCommunity } from '../communities/community-context.ts'
import { groupName } from '../groups/group-words.ts'
import { Person } from '../people/person.tsx'
import { Sentence } from '../people/sentence.tsx'
import { useProfile } from '../people/use-profile.ts'
import { CancelDialog } from './cancel-dialog.tsx'

const ApproveOperation = graphql(`
  mutation ApproveOperation($input: ApproveOperationInput!) { approveOperation(input: $input) { id } }
`)

const RAISES: OperationKind[] = ['RAISE_MIN_VERSION', 'ROLL_OUT_MIN_VERSION']

export function Approval({ operation }: { operation: LiveOperationFragment }): ReactNode {
  const { may } = useCommunity()
  const cancel = (close: () => void) => <CancelDialog operation={operation} onClose={close} />
  if (operation.viewerCanApprove) {
    const answers = (
      <div className="flex gap-2">
        <DialogButton dialog={cancel}>Turn down</DialogButton>
        <DialogButton variant="primary" dialog={(close) => <ApproveDialog operation={operation} onClose={close} />}>
          Approve
        </DialogButton>
      </div>
    )
    return (
      <Notice tone="warn" title="This needs your approval" action={answers}>
        <Sentence text={operation.requestedBy.name} /> asked for it, and it waits for a second operator.
      </Notice>
    )
  }
  return (
    <Notice
      tone="warn"
      title="A second operator must approve this"
      action={may('operations.steer') && <DialogButton dialog={cancel}>Withdraw</DialogButton>}
    >
      {may('operations.steer')
        ? 'It came from you or from one of your API keys, and nobody approves their own request. Send this page to another admin or owner.'
        : 'Only admins and owners can approve a request.'}
    </Notice>
  )
}

function ApproveDialog({ operation, onClose }: { operation: LiveOperationFragment; onClose: () => void }) {
  const { id: operationId, kind, summary, group } = operation
  const approve = useApiMutation(ApproveOperation)
  const named = idsIn(summary)
  return (
    <Dialog
      title="Approve this request?"
      description={<Sentence text={group ? `${groupName(group)}: ${summary}` : summary} />}
      onClose={onClose}
    >
      <DialogForm
        submitLabel="Approve request"
        consent={RAISES.includes(kind) && 'I understand that a raise cannot be undone'}
        focusCancel
        request={approve}
        onSubmit={() => approve.mutate({ operationId }, { onSuccess: onClose })}
      >
        {named.length > 0 && (
          <List label="People named">
            {named.map((id) => (
              <InFull key={id} id={id} />
            ))}
          </List>
        )}
        <p>
          Once you approve, it goes ahead with no further check, and what it changes stays changed. The audit log
          records your name.
        </p>
      </DialogForm>
    </Dialog>
  )
}

/** A name or a short id can look like another's, so an approver gets all of it. */
function InFull({ id }: { id: string }) {
  const { inboxId = id, addresses = [] } = useProfile(id) ?? {}
  return (
    <Row className="flex-col items-start gap-1">
      <Person id={id} />
      {[...addresses, inboxId].map((each) => (
        <p key={each} className="text-soft text-xs">
          {each.startsWith('0x') ? 'Address' : 'Inbox id'}{' '}
          <code className="block break-all text-[11px] text-ink">{each}</code>
        </p>
      ))}
    </Row>
  )
}
