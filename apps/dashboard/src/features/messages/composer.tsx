import { type KeyboardEvent, type ReactNode, type SyntheticEvent, useState } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import type { GroupFragment } from '../../gen/graphql.ts'
import { Button } from '../../ui/button.tsx'
import { Textarea } from '../../ui/controls.tsx'
import { ErrorNotice } from '../../ui/error-notice.tsx'
import { Notice } from '../../ui/notice.tsx'
import { useCanChange } from '../group/use-can-change.ts'
import { useOperation } from '../operations/use-operation.ts'
import { Sentence } from '../people/sentence.tsx'

const SendMessage = graphql(`
  mutation SendMessage($input: SendMessageInput!) { operation: sendMessage(input: $input) { id } }
`)

export function Composer({ group }: { group: GroupFragment }): ReactNode {
  const canSend = useCanChange(group)
  const [text, setText] = useState('')
  const send = useApiMutation(SendMessage)
  const ready = canSend && text.trim() !== ''

  function submit(event: SyntheticEvent): void {
    event.preventDefault()
    if (!ready || send.isPending) return
    setText('')
    send.mutate({ groupId: group.id, text }, { onError: () => setText((typedSince) => text + typedSince) })
  }

  function sendOnEnter(event: KeyboardEvent): void {
    if (event.key === 'Enter' && !event.shiftKey && !event.nativeEvent.isComposing) submit(event)
  }

  return (
    <form onSubmit={submit} className="space-y-2">
      <div className="flex items-end gap-2">
        <Textarea
          rows={1}
          aria-label="Message"
          placeholder={`Write as ${group.bot.name}`}
          disabled={!canSend}
          className="field-sizing-content max-h-48 min-w-0 py-[5px]"
          value={text}
          onChange={(event) => setText(event.target.value)}
          onKeyDown={sendOnEnter}
        />
        <Button type="submit" variant="primary" disabled={!ready} busy={send.isPending}>
          Send
        </Button>
      </div>
      <ErrorNotice error={send.error} />
      {send.data && <LaterFailure operationId={send.data.operation.id} />}
    </form>
  )
}

function LaterFailure({ operationId }: { operationId: string }) {
  const failure = useOperation(operationId).data?.operation?.error
  if (!failure) return null
  return (
    <Notice tone="bad" title="The message was not sent">
      <Sentence text={failure.message} />
    </Notice>
  )
}
