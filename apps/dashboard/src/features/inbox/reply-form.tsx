import { Eye } from 'lucide-react'
import { type KeyboardEvent, type ReactNode, type SyntheticEvent, useState } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import type { ThreadFragment } from '../../gen/graphql.ts'
import { Button } from '../../ui/button.tsx'
import { Textarea } from '../../ui/controls.tsx'
import { ErrorNotice, Failure } from '../../ui/error-notice.tsx'
import { Notice } from '../../ui/notice.tsx'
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

  function sendOnEnter(event: KeyboardEvent): void {
    if (event.key === 'Enter' && !event.shiftKey && !event.nativeEvent.isComposing) submit(event)
  }

  return (
    <form onSubmit={submit} className="space-y-2">
      <ErrorNotice error={reply.error} />
      {reply.data && <NotSent operationId={reply.data.operation.id} text={reply.variables.text} />}
      <div className="flex items-end gap-2">
        <Textarea
          rows={1}
          aria-label="Reply"
          placeholder={`Write as ${bot.name}`}
          className="field-sizing-content max-h-48 min-w-0 py-[5px]"
          value={text}
          onChange={(event) => setText(event.target.value)}
          onKeyDown={sendOnEnter}
        />
        <Button type="submit" variant="primary" disabled={!ready} busy={reply.isPending}>
          Send
        </Button>
      </div>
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
