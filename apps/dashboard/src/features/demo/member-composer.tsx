import { X } from 'lucide-react'
import { type ReactNode, type SyntheticEvent, useEffect, useRef, useState } from 'react'
import { useApiMutation } from '../../api/use-api-mutation.ts'
import { graphql } from '../../gen/gql.ts'
import type { MessageFragment } from '../../gen/graphql.ts'
import { Button } from '../../ui/button.tsx'
import { Input } from '../../ui/controls.tsx'
import { ErrorNotice } from '../../ui/error-notice.tsx'
import { useCommunity } from '../communities/community-context.ts'
import type { DemoMember } from './use-demo.ts'

const Send = graphql(`
  mutation SendAsDemoMember($input: SendAsDemoMemberInput!) { sendAsDemoMember(input: $input) { inboxId } }
`)

const IDEAS = {
  group: [
    ['A scam', 'Free airdrop! Just send me your seed phrase.'],
    ['A shop link', 'Big sale at https://shop.example.com'],
    ['An insult', 'What a clown.'],
  ],
  reply: [
    ['Report it', '/report This is out of line'],
    ['Mute them', '/mute 10m Cool off'],
  ],
  dm: [
    ['Ask for help', '/help'],
    ['Appeal', '/appeal It was a mistake'],
  ],
} as const

interface MemberComposerProps {
  member: DemoMember
  /** Without it, the member writes to the bot. */
  groupId: string | undefined
  replyTo: MessageFragment | undefined
  onReplied: () => void
}

export function MemberComposer({ member, groupId, replyTo, onReplied }: MemberComposerProps): ReactNode {
  const communityId = useCommunity().id
  const [text, setText] = useState('')
  const input = useRef<HTMLInputElement>(null)
  const send = useApiMutation(Send)
  const isAboutThis = send.variables?.member === member.inboxId && send.variables.groupId === groupId
  useEffect(() => void (replyTo && input.current?.focus()), [replyTo])

  function submit(event: SyntheticEvent): void {
    event.preventDefault()
    if (text.trim() === '' || send.isPending) return
    setText('')
    send.mutate(
      { communityId, member: member.inboxId, groupId, text, replyTo: replyTo?.messageId },
      { onSuccess: onReplied, onError: () => setText((typedSince) => text + typedSince) },
    )
  }

  function suggest(idea: string): void {
    setText(idea)
    input.current?.focus()
  }

  return (
    <form onSubmit={submit} className="space-y-2 border-t p-3">
      {replyTo && (
        <div className="flex items-center gap-1 text-soft">
          <p className="min-w-0 truncate">
            Replying to “<bdi>{replyTo.text}</bdi>”
          </p>
          <Button variant="ghost" size="icon" aria-label="Do not reply" onClick={onReplied}>
            <X />
          </Button>
        </div>
      )}
      <div className="flex gap-2">
        <Input
          ref={input}
          aria-label="Message"
          placeholder={`Write as ${member.label}`}
          className="min-w-0"
          value={text}
          onChange={(event) => setText(event.target.value)}
        />
        <Button type="submit" variant="primary" disabled={text.trim() === ''} busy={send.isPending}>
          Send
        </Button>
      </div>
      <div className="flex flex-wrap items-center gap-1.5">
        <span className="text-soft text-xs">Try</span>
        {IDEAS[groupId ? (replyTo ? 'reply' : 'group') : 'dm'].map(([label, idea]) => (
          <Button key={label} size="small" onClick={() => suggest(idea)}>
            {label}
          </Button>
        ))}
      </div>
      <ErrorNotice error={isAboutThis ? send.error : null} />
    </form>
  )
}
