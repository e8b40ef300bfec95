import type { ReactNode } from 'react'
import type { MessageFragment } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { CONFLICTS } from './health-words.ts'

/** Only what a reader should know. A mark for all being well would promise more than the bot can tell. */
export function IntegrityMarks({ message }: { message: MessageFragment }): ReactNode {
  const { integrity, conflict, recovered } = message
  if (!conflict && !recovered && integrity !== 'GAP') return null
  return (
    <div className="space-y-1 pt-1 pl-7 text-soft text-xs/5">
      {conflict && (
        <p>
          <Badge tone="bad" label="Conflict" /> {CONFLICTS[conflict].meaning}
        </p>
      )}
      {integrity === 'GAP' && (
        <p>
          <Badge tone="warn" label="Gap" /> It refers to an earlier message that the bot is missing.
        </p>
      )}
      {recovered && (
        <p>
          <Badge tone="accent" label="Recovered" /> The network did not show it to the bot. Another bot passed it on.
        </p>
      )}
    </div>
  )
}
