import type { ReactNode } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import type { ThreadFragment } from '../../gen/graphql.ts'
import { Button } from '../../ui/button.tsx'
import { count } from '../../ui/count.ts'
import { Dialog } from '../../ui/dialog.tsx'
import { DialogForm } from '../../ui/dialog-form.tsx'
import { ErrorNotice } from '../../ui/error-notice.tsx'
import { Notice } from '../../ui/notice.tsx'

const BlockThread = graphql(`
  mutation BlockThread($input: BlockThreadInput!) { blockThread(input: $input) { id } }
`)

const UnblockThread = graphql(`
  mutation UnblockThread($input: UnblockThreadInput!) { unblockThread(input: $input) { id } }
`)

export function BlockDialog({ thread, onClose }: { thread: ThreadFragment; onClose: () => void }): ReactNode {
  const block = useApiMutation(BlockThread)
  return (
    <Dialog
      title="Block this person?"
      description={`XMTP cannot stop them from writing, but ${thread.bot.name} will throw away all they send it, from any device: appeals and join requests too. What is thrown away cannot be brought back. They are not told, and they stay in their groups.`}
      onClose={onClose}
    >
      <DialogForm
        submitLabel="Block"
        danger
        request={block}
        onSubmit={() => block.mutate({ threadId: thread.id }, { onSuccess: onClose })}
      />
    </Dialog>
  )
}

export function BlockedNotice({ thread: { id: threadId, droppedMessages } }: { thread: ThreadFragment }): ReactNode {
  const unblock = useApiMutation(UnblockThread)
  const action = (
    <Button size="small" busy={unblock.isPending} onClick={() => unblock.mutate({ threadId })}>
      Unblock
    </Button>
  )
  return (
    <>
      <ErrorNotice error={unblock.error} />
      <Notice title="Blocked" action={action}>
        What they send is thrown away{droppedMessages > 0 && `: ${count(droppedMessages, 'message')} so far`}.
      </Notice>
    </>
  )
}
