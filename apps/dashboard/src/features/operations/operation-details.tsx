import { CircleCheck, CircleX, RotateCw } from 'lucide-react'
import type { ReactNode } from 'react'
import type { OperationFragment, StepStatus } from '../../gen/graphql.ts'
import { Badge, type BadgeProps } from '../../ui/badge.tsx'
import { CopyableId } from '../../ui/copy.tsx'
import { count } from '../../ui/count.ts'
import { Failure } from '../../ui/error-notice.tsx'
import { List, Row } from '../../ui/list.tsx'
import { Spinner } from '../../ui/spinner.tsx'
import { Person } from '../people/person.tsx'
import { Sentence } from '../people/sentence.tsx'
import { hasEnded } from './operation-words.ts'

type Result = OperationFragment['results'][number]

const STEP_ICONS: Record<StepStatus, ReactNode> = {
  SENDING: <Spinner />,
  DONE: <CircleCheck aria-label="Done" className="text-good" />,
  SUPERSEDED: <RotateCw />,
  FAILED: <CircleX aria-label="Failed" className="text-bad" />,
}

/** The steps sent so far, and what became of each member. */
export function OperationDetails({ operation }: { operation: OperationFragment }): ReactNode {
  const { steps } = operation
  // Until then, a member without an error is one whose turn may not have come.
  const results = hasEnded(operation) && operation.status !== 'CANCELLED' ? operation.results : []
  const failuresFirst = results.toSorted((a, b) => troubleOf(b) - troubleOf(a))
  return (
    <>
      {steps.length > 0 && (
        <ol aria-label="Steps" className="space-y-2">
          {steps.map(({ description, status }, position) => (
            <li key={position} className="flex gap-2.5">
              <span className="mt-0.5 text-soft">{STEP_ICONS[status]}</span>
              <div className="min-w-0">
                <Sentence text={description} />
                {status === 'SUPERSEDED' && (
                  <p className="text-soft">
                    Someone else’s change came first, or the network lost it, so this was planned again.
                  </p>
                )}
              </div>
            </li>
          ))}
        </ol>
      )}
      {results.length > 0 && (
        <List label="Results">
          {failuresFirst.map(({ member, error, devices }) => (
            <Row key={member} className="flex-wrap justify-between gap-y-1">
              <Person id={member} copyable />
              <Badge {...badgeOf({ error, devices })} />
              {error && (
                <p className="w-full pl-7 text-soft">
                  <Failure {...error} />
                </p>
              )}
              {!error && <DevicesLeftOut devices={devices} />}
            </Row>
          ))}
        </List>
      )}
    </>
  )
}

function troubleOf({ error, devices }: Omit<Result, 'member'>): 0 | 1 | 2 {
  if (error) return 2
  return devices.every(({ added }) => added) ? 0 : 1
}

function badgeOf(result: Omit<Result, 'member'>): BadgeProps {
  const badges = [
    { tone: 'good', label: 'Done' },
    { tone: 'warn', label: 'Not on every device' },
    { tone: 'bad', label: 'Failed' },
  ] as const
  return badges[troubleOf(result)]
}

function DevicesLeftOut({ devices }: Pick<Result, 'devices'>) {
  const leftOut = devices.filter(({ added }) => !added)
  if (leftOut.length === 0) return null
  return (
    <div className="w-full space-y-1 pl-7 text-soft">
      <p>
        Added on {devices.length - leftOut.length} of {count(devices.length, 'device')}. A device that has not been used
        for a long time cannot be added until its app is opened again. Left out:
      </p>
      <p className="flex flex-wrap gap-x-3 gap-y-1">
        {leftOut.map(({ installationId }) => (
          <CopyableId key={installationId} what="device id" value={installationId} />
        ))}
      </p>
    </div>
  )
}
