import { ChevronRight } from 'lucide-react'
import type { ReactNode } from 'react'
import { usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { OperationFragment } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { ButtonLink } from '../../ui/button.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { Time } from '../../ui/time.tsx'
import { Actor } from '../people/actor.tsx'
import { OperationDetails } from './operation-details.tsx'
import { OperationOutcome } from './operation-outcome.tsx'
import { hasEnded, isUnderWay, OPERATION_TITLES, operationBadge, operationPath } from './operation-words.ts'

const GroupOperations = graphql(`
  query GroupOperations($groupId: ID!, $after: String) {
    group(id: $groupId) {
      operations(first: 10, after: $after) { nodes { ...Operation } pageInfo { hasNextPage endCursor } }
    }
  }
`)

export function OperationList({ groupId }: { groupId: string }): ReactNode {
  const operations = usePagedQuery(GroupOperations, { groupId }, ({ group }) => group?.operations)
  return (
    <PagedList label="Operations" query={operations} empty={<p className="text-soft">Nothing yet.</p>}>
      {(operation) => <OperationRow key={operation.id} operation={operation} />}
    </PagedList>
  )
}

function OperationRow({ operation }: { operation: OperationFragment }) {
  const { kind, createdAt, requestedBy, steps } = operation
  return (
    <li>
      <details className="group">
        <summary className="flex min-h-11 list-none items-center gap-2.5 px-3 py-2 -outline-offset-2 hover:bg-canvas">
          <ChevronRight className="text-soft transition-transform group-open:rotate-90" />
          <span className="min-w-0 flex-1">{OPERATION_TITLES[kind]}</span>
          <Badge {...operationBadge(operation)} />
          <span className="text-right sm:w-26 shrink-0 text-soft text-xs">
            <Time at={createdAt} />
          </span>
        </summary>
        <div className="space-y-3 px-3 pt-1 pb-3 sm:pl-9.5">
          <p className="flex gap-2">
            <span className="shrink-0 text-soft">Asked for by</span> <Actor {...requestedBy} />
          </p>
          {(operation.error || (!isUnderWay(operation) && steps.length === 0)) && (
            <OperationOutcome operation={operation} />
          )}
          <OperationDetails operation={operation} />
          {!hasEnded(operation) && (
            <ButtonLink size="small" href={operationPath(operation)}>
              Open operation
            </ButtonLink>
          )}
        </div>
      </details>
    </li>
  )
}
