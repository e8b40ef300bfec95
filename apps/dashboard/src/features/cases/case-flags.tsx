import { type ReactNode, useState } from 'react'
import { usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { CaseFlagFragment, MessageFragment } from '../../gen/graphql.ts'
import { Button } from '../../ui/button.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { Time } from '../../ui/time.tsx'
import { MessageRow } from '../messages/message-row.tsx'

const Flags = graphql(`
  query CaseFlags($caseId: ID!, $after: String) {
    case(id: $caseId) { flags(first: 10, after: $after) { nodes { ...CaseFlag } pageInfo { hasNextPage endCursor } } }
  }
  fragment CaseFlag on CaseFlag {
    id trigger createdAt
    message { ...Message } statement { ...Message } before { ...Message } after { ...Message }
  }
`)

export function CaseFlags({ caseId }: { caseId: string }): ReactNode {
  const flags = usePagedQuery(Flags, { caseId }, (data) => data.case?.flags)
  return (
    <PagedList label="Flags" query={flags} empty={null}>
      {(flag) => <Flag key={flag.id} flag={flag} first={flag.id === flags.data?.[0]?.id} />}
    </PagedList>
  )
}

function Flag({ flag, first }: { flag: CaseFlagFragment; first: boolean }): ReactNode {
  const { trigger, createdAt, message, statement, before, after } = flag
  const [inContext, setInContext] = useState(first)
  return (
    <li>
      <div className="flex min-h-10 items-center gap-3 border-b bg-canvas px-3 py-1.5">
        <bdi className="min-w-0 flex-1 font-medium">{trigger}</bdi>
        {before.length + after.length > 0 && (
          <Button variant="ghost" size="small" aria-expanded={inContext} onClick={() => setInContext(!inContext)}>
            {inContext ? 'Hide' : 'Show'} context
          </Button>
        )}
        <span className="text-soft text-xs">
          <Time at={createdAt} />
        </span>
      </div>
      <Messages
        label="What they wrote to the moderators"
        messages={statement ? [statement] : []}
        className="not-last:border-b"
      />
      <Messages label="Before" messages={inContext ? before : []} className="text-soft" />
      <Messages
        label="Flagged message"
        messages={message ? [message] : []}
        className="bg-warn/6 shadow-[inset_2px_0_var(--color-warn)]"
      />
      <Messages label="After" messages={inContext ? after : []} className="text-soft" />
      {!message && !statement && (
        <p className="px-3 py-2.5 text-soft italic">
          There is no message to show. If there was one, it has disappeared.
        </p>
      )}
    </li>
  )
}

function Messages(props: { label: string; messages: readonly MessageFragment[]; className: string }): ReactNode {
  const { label, messages, className } = props
  if (messages.length === 0) return null
  return (
    <ul aria-label={label} className={className}>
      {messages.map((message) => (
        <MessageRow key={message.messageId + message.senderInboxId} message={message} />
      ))}
    </ul>
  )
}
