import { TriangleAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import type { WarningFragment } from '../../gen/graphql.ts'
import { clip } from '../../ui/clip.ts'
import { Row } from '../../ui/list.tsx'
import { Sentence } from '../people/sentence.tsx'
import { WARNINGS } from './warning-words.ts'

interface WarningRowProps {
  warning: WarningFragment
  rightsTheBotLacks: readonly string[]
  action?: ReactNode
}

export function WarningRow({ warning, rightsTheBotLacks, action }: WarningRowProps): ReactNode {
  return (
    <Row className="items-start gap-2.5 py-2.5">
      <TriangleAlert className="mt-0.5 text-warn" />
      <div className="flex min-w-0 flex-1 flex-wrap items-start justify-between gap-x-4 gap-y-2">
        <div className="min-w-0 flex-1 basis-56">
          <p className="font-medium">{WARNINGS[warning.kind].title}</p>
          {warning.kind === 'BOT_LACKS_RIGHTS' ? (
            <MissingRights rights={rightsTheBotLacks} />
          ) : (
            <p className="text-soft">
              <Sentence text={warning.message} />
            </p>
          )}
        </div>
        {action}
      </div>
    </Row>
  )
}

function MissingRights({ rights }: { rights: readonly string[] }) {
  return (
    <>
      <p className="text-soft">Until a super admin promotes it from their chat app, it cannot:</p>
      <ul aria-label="Rights that the bot lacks" className="mt-1.5 flex flex-wrap gap-1">
        {rights.map((right) => (
          <li key={right} className="min-w-0 rounded bg-wash px-1.5 py-0.5 text-soft text-xs">
            {clip(right, 120)}
          </li>
        ))}
      </ul>
    </>
  )
}
