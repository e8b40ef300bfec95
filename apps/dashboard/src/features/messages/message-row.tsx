import type { ReactNode } from 'react'
import { graphql } from '../../gen/gql.ts'
import type { MessageFragment } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { clip } from '../../ui/clip.ts'
import { CopyButton } from '../../ui/copy.tsx'
import { count } from '../../ui/count.ts'
import { Time } from '../../ui/time.tsx'
import { IntegrityMarks } from '../health/integrity-marks.tsx'
import { Person } from '../people/person.tsx'

graphql(`
  fragment Message on Message { messageId senderInboxId contentType text sentAt deletedBy integrity conflict recovered }
`)

const KINDS = new Map([
  ['text', undefined],
  ['markdown', undefined],
  ['reply', 'Reply'],
  ['reaction', 'Reaction'],
  ['attachment', 'Attachment'],
  ['remoteStaticAttachment', 'Attachment'],
  ['multiRemoteStaticAttachment', 'Attachments'],
])

export function MessageRow({ message, menu }: { message: MessageFragment; menu?: ReactNode }): ReactNode {
  const { senderInboxId, contentType, text, sentAt, deletedBy } = message
  const type = /^xmtp\.org\/(\w+):/.exec(contentType)?.[1] ?? ''
  const kind = KINDS.has(type) ? KINDS.get(type) : 'Other content'
  return (
    <li className="space-y-0.5 px-3 py-2.5">
      <div className="flex flex-wrap items-center gap-2">
        <Person id={senderInboxId} copyable />
        {kind && <Badge label={kind} />}
        {deletedBy && (
          <Badge tone="warn" label={deletedBy === senderInboxId ? 'Deleted by its sender' : 'Deleted for everyone'} />
        )}
        <span className="ml-auto text-soft text-xs">
          <Time at={sentAt} />
        </span>
        {menu}
      </div>
      {text !== null && (
        <p className="max-h-60 overflow-y-auto whitespace-pre-wrap pl-7">
          <bdi>{clip(text)}</bdi>
        </p>
      )}
      {text !== null && clip(text) !== text && (
        <p className="flex items-center gap-1 pl-7 text-soft text-xs">
          Cut short. The whole message has {count(text.length, 'character')}.{' '}
          <CopyButton what="the whole message" value={text} />
        </p>
      )}
      {text === null && !kind && deletedBy !== senderInboxId && (
        <p className="pl-7 text-soft italic">The text is not kept.</p>
      )}
      <IntegrityMarks message={message} />
    </li>
  )
}
