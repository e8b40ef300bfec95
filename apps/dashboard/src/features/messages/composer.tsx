import { type ReactNode, type SyntheticEvent, useState } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import type { GroupFragment } from '../../gen/graphql.ts'
import { ButtonLink } from '../../ui/button.tsx'
import { Disclosure } from '../../ui/disclosure.tsx'
import { ErrorNotice, Failure } from '../../ui/error-notice.tsx'
import { Notice } from '../../ui/notice.tsx'
import { useCanChange } from '../group/use-can-change.ts'
import { useTypedVersion } from '../min-version/use-typed-version.ts'
import { VersionField } from '../min-version/version-field.tsx'
import { operationPath } from '../operations/operation-words.ts'
import { useOperation } from '../operations/use-operation.ts'
import { MessageBox } from './message-box.tsx'

const SendMessage = graphql(`
  mutation SendMessage($input: SendMessageInput!) { operation: sendMessage(input: $input) { id } }
`)

export function Composer({ group }: { group: GroupFragment }): ReactNode {
  const canSend = useCanChange(group)
  const [text, setText] = useState('')
  const send = useApiMutation(SendMessage)
  const hold = useTypedVersion(null)
  const ready = canSend && text.trim() !== '' && hold.valid

  function submit(event: SyntheticEvent): void {
    event.preventDefault()
    if (!ready || send.isPending) return
    setText('')
    send.mutate(
      { groupId: group.id, text, needsVersion: hold.version },
      { onSuccess: () => hold.type(''), onError: () => setText((typedSince) => text + typedSince) },
    )
  }

  return (
    <form onSubmit={submit} className="space-y-2">
      <MessageBox
        label="Message"
        botName={group.bot.name}
        disabled={!canSend}
        busy={send.isPending}
        ready={ready}
        value={text}
        onChange={setText}
        onSend={submit}
      />
      {canSend && (
        <Disclosure label={hold.typed ? `Held until version ${hold.typed}` : 'Hold it for newer apps'}>
          <div className="max-w-sm">
            <VersionField
              label="Hold until the minimum version is"
              hint="For what older apps would not understand. This does not raise the minimum version."
              state={hold}
            />
          </div>
        </Disclosure>
      )}
      <ErrorNotice error={send.error} />
      {send.data && <Fate operationId={send.data.operation.id} />}
    </form>
  )
}

function Fate({ operationId }: { operationId: string }) {
  const operation = useOperation(operationId).data?.operation
  const failure = operation?.error
  if (operation?.held && operation.status === 'PENDING') {
    const open = (
      <ButtonLink size="small" href={operationPath(operation)}>
        Open operation
      </ButtonLink>
    )
    return (
      <Notice title="The message is held" action={open}>
        It is sent once the group’s minimum version is high enough. Until then it is listed under Activity, and can be
        cancelled.
      </Notice>
    )
  }
  if (!failure) return null
  return (
    <Notice tone="bad" title="The message was not sent">
      <Failure {...failure} />
    </Notice>
  )
}
