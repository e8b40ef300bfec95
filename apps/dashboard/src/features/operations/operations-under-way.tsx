import type { ReactNode } from 'react'
import type { GroupPulseFragment } from '../../gen/graphql.ts'
import { Spinner } from '../../ui/spinner.tsx'
import { Sentence } from '../people/sentence.tsx'
import { isUnderWay, OPERATION_TITLES } from './operation-words.ts'

/** Floats over the page, so that an operation which takes a moment moves nothing under the pointer. */
export function OperationsUnderWay({ operations }: Pick<GroupPulseFragment, 'operations'>): ReactNode {
  return (
    <div role="status" className="pointer-events-none fixed inset-x-4 bottom-4 z-10 space-y-2 sm:left-auto sm:w-80">
      {operations.nodes.filter(isUnderWay).map(({ id, kind, steps }) => (
        <div
          key={id}
          className="flex gap-2.5 rounded-lg border bg-raised px-3 py-2.5 shadow-lg motion-safe:animate-appear"
        >
          <span className="mt-0.5 text-soft">
            <Spinner />
          </span>
          <div className="min-w-0">
            <p className="font-medium">{OPERATION_TITLES[kind]}</p>
            <p className="truncate text-soft">
              <Sentence text={steps.at(-1)?.description ?? 'Waiting to start.'} />
            </p>
          </div>
        </div>
      ))}
    </div>
  )
}
