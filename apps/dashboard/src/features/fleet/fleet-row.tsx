import Link from 'next/link'
import type { ReactNode } from 'react'
import type { FleetOperationFragment } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { Row } from '../../ui/list.tsx'
import { Time } from '../../ui/time.tsx'
import { groupName } from '../groups/group-words.ts'
import { hasEnded, operationBadge, operationPath } from '../operations/operation-words.ts'
import { Sentence } from '../people/sentence.tsx'
import { ProgressBar, tallyOf } from './progress-bar.tsx'

export function FleetRow({ operation }: { operation: FleetOperationFragment }): ReactNode {
  const { summary, status, requestedBy, createdAt, group, progress, stage, waitsUntil, viewerCanApprove } = operation
  const counted = status !== 'AWAITING_APPROVAL' && progress && progress.total > 0 && progress
  return (
    <Row className="flex-wrap items-start gap-x-6 gap-y-2 py-2.5 hover:bg-canvas">
      <div className="min-w-0 flex-1 basis-72 space-y-0.5">
        <Link
          href={operationPath(operation)}
          className="font-medium outline-none after:absolute after:inset-0 after:rounded-lg after:-outline-offset-2 after:outline-accent focus-visible:after:outline-2"
        >
          {group && <bdi>{groupName(group)}: </bdi>}
          <Sentence text={summary} />
        </Link>
        <p className="text-soft">
          <Sentence text={requestedBy.name} /> · <Time at={createdAt} />
          {stage && ` · ${stage}`}
          {waitsUntil && (
            <>
              , until <Time at={waitsUntil} />
            </>
          )}
        </p>
      </div>
      <div className="flex items-center gap-x-3 gap-y-0.5 sm:w-56 sm:flex-col sm:items-end">
        <Badge {...(viewerCanApprove ? { tone: 'warn', label: 'Yours to review' } : operationBadge(operation))} />
        {counted && (
          <div className="flex min-h-5 items-center gap-2 text-soft text-xs tabular-nums sm:text-right">
            {!hasEnded(operation) && <ProgressBar progress={counted} className="h-1.5 w-14 shrink-0" />}
            {tallyOf(counted)}
          </div>
        )}
      </div>
    </Row>
  )
}
