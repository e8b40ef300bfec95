import { Eye } from 'lucide-react'
import { type ReactNode, type SyntheticEvent, useState } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import type { ThreadFragment } from '../../gen/graphql.ts'
import { ErrorNotice, Failure } from '../../ui/error-notice.tsx'
import { Notice } from '../../ui/notice.tsx'
import { MessageBox } from '../messages/message-box.tsx'
import { useOperation } from '../operations/use-operation.ts'

const ReplyToThread = graphql(`
  mutation ReplyToThread($input: ReplyToThreadInput!) { operation: replyToThread(input: $input) { id } }
`)

export function ReplyForm({ thread: { bot, dmId } }: { thread: ThreadFragment }): ReactNode {
  const [text, setText] = useState('')
  const reply = useApiMutation(ReplyToThread)
  const ready = text.trim() !== ''

  function submit(event: SyntheticEvent): void {
    event.preventDefault()
    if (!ready || reply.isPending) return
    setText('')
    reply.mutate({ botId: bot.id, dmId, text }, { onError: () => setText((typedSince) => text + typedSince) })
  }

  return (
    <form onSubmit={submit} className="space-y-2">
      <ErrorNotice error={reply.error} />
      {reply.data && <NotSent operationId={reply.data.operation.id} text={reply.variables.text} />}
      <MessageBox
        label="Reply"
        botName={bot.name}
        busy={reply.isPending}
        ready={ready}
        value={text}
        onChange={setText}
        onSend={submit}
      />
      <p className="flex gap-1.5 text-soft text-xs">
        <Eye className="mt-px size-3.5" /> Your reading and your replies are recorded in the audit log.
      </p>
    </form>
  )
}

function NotSent({ operationId, text }: { operationId: string; text: string }) {
  const failure = useOperation(operationId).data?.operation?.error
  if (!failure) return null
  return (
    <Notice tone="bad" title="This was not sent">
      <p className="max-h-24 overflow-y-auto whitespace-pre-wrap">{text}</p>
      <Failure {...failure} />
    </Notice>
  )
}
