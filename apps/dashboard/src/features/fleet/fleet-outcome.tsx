import type { ReactNode } from 'react'
import type { LiveOperationFragment, ProgressFragment } from '../../gen/graphql.ts'
import { count } from '../../ui/count.ts'
import { Failure } from '../../ui/error-notice.tsx'
import { Notice } from '../../ui/notice.tsx'
import { Time } from '../../ui/time.tsx'
import { cancellationWords } from '../operations/operation-words.ts'

interface FleetOutcomeProps {
  operation: LiveOperationFragment
  progress: ProgressFragment
}

export function FleetOutcome({ operation, progress }: FleetOutcomeProps): ReactNode {
  const { status, error } = operation
  const { total, succeeded } = progress
  switch (status) {
    case 'AWAITING_APPROVAL':
    case 'PENDING':
    case 'RUNNING':
      return <Stage operation={operation} />
    case 'SUCCEEDED':
      return <Notice tone="good" title={total > 0 ? `Done in ${count(total, 'group')}` : 'Done'} />
    case 'PARTLY_SUCCEEDED':
      return (
        <Notice tone="warn" title={`Done in ${succeeded} of ${count(total, 'group')}`}>
          The reason for each of the others is listed below.
        </Notice>
      )
    case 'FAILED':
      return (
        <Notice tone="bad" title="It did not work">
          {error && <Failure {...error} />}
        </Notice>
      )
    case 'CANCELLED':
      return <Notice title={cancellationWords(operation).label}>{cancellationWords(operation).meaning}</Notice>
  }
}

function Stage({ operation: { held, stage, waitsUntil } }: Pick<FleetOutcomeProps, 'operation'>) {
  if (held) {
    return (
      <Notice tone="warn" title={stage ? `Paused: ${stage}` : 'Paused'}>
        Groups that have begun finish. No other begins until an operator resumes it.
      </Notice>
    )
  }
  return (
    <Notice tone={waitsUntil ? 'neutral' : 'busy'} title={stage ?? 'Starting'}>
      {waitsUntil && (
        <>
          Until <Time at={waitsUntil} />.{' '}
        </>
      )}
      Reeve carries on if you close this page.
    </Notice>
  )
}
