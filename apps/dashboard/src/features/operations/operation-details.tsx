import { CircleCheck, CircleX, RotateCw } from 'lucide-react'
import type { ReactNode } from 'react'
import type { OperationFragment, StepStatus } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { List, Row } from '../../ui/list.tsx'
import { Spinner } from '../../ui/spinner.tsx'
import { Person } from '../people/person.tsx'
import { Sentence } from '../people/sentence.tsx'

const STEP_ICONS: Record<StepStatus, ReactNode> = {
  SENDING: <Spinner />,
  DONE: <CircleCheck aria-label="Done" className="text-good" />,
  SUPERSEDED: <RotateCw />,
  FAILED: <CircleX aria-label="Failed" className="text-bad" />,
}

/** The steps sent so far, and what became of each member. */
export function OperationDetails({ operation: { steps, results } }: { operation: OperationFragment }): ReactNode {
  const failuresFirst = results.toSorted((a, b) => Number(b.error !== null) - Number(a.error !== null))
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
                  <p className="text-soft">Someone else’s change came first, so this was planned again.</p>
                )}
              </div>
            </li>
          ))}
        </ol>
      )}
      {results.length > 0 && (
        <List label="Results">
          {failuresFirst.map(({ member, error }) => (
            <Row key={member} className="flex-wrap justify-between gap-y-1">
              <Person id={member} copyable />
              {error ? <Badge tone="bad" label="Failed" /> : <Badge tone="good" label="Done" />}
              {error && (
                <p className="w-full pl-7 text-soft">
                  <Sentence text={error.message} />
                </p>
              )}
            </Row>
          ))}
        </List>
      )}
    </>
  )
}
