import { type UseQueryResult, useQueryClient } from '@tanstack/react-query'
import { useEffect } from 'react'
import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { LiveOperationFragment, LiveOperationQuery } from '../../gen/graphql.ts'
import { hasEnded, isUnderWay } from '../operations/operation-words.ts'
import { groupsLeft } from './progress-bar.tsx'

graphql(`
  fragment Progress on Progress { total succeeded partlySucceeded failed cancelled }

  fragment FleetOperation on Operation {
    id kind status cancellation held summary stage waitsUntil createdAt viewerCanApprove
    requestedBy { kind name }
    group { id name }
    progress { ...Progress }
  }

  fragment LiveOperation on Operation {
    ...Operation
    ...FleetOperation
    approvedBy finishedAt
    community { id }
    parent { id kind }
    rollout { version reviewAt }
  }
`)

const LiveOperation = graphql(`
  query LiveOperation($id: ID!) { operation(id: $id) { ...LiveOperation } }
`)

/** Polls the operation, and reads its lists again only when it moves. */
export function useLiveOperation(id: string): UseQueryResult<LiveOperationQuery> {
  const queries = useQueryClient()
  const query = useApiQuery(LiveOperation, { id }, { refetchInterval: ({ state }) => pace(state.data?.operation) })
  const operation = query.data?.operation
  useEffect(() => {
    if (operation) void queries.invalidateQueries({ queryKey: [{ operationId: operation.id }] })
  }, [operation, queries])
  return query
}

function pace(operation: LiveOperationFragment | null | undefined): number | false {
  if (!operation) return false
  // Groups that had begun still finish after a cancellation.
  if (hasEnded(operation)) return operation.progress !== null && groupsLeft(operation.progress) > 0 && 1000
  return isUnderWay(operation) && !operation.waitsUntil ? 700 : 2000
}
