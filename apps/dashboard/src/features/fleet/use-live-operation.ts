import { type UseQueryResult, useQueryClient } from '@tanstack/react-query'
import { useEffect } from 'react'
import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { LiveOperationFragment, LiveOperationQuery } from '../../gen/graphql.ts'
import { hasEnded, isUnderWay } from '../operations/operation-words.ts'
import type { Identity } from '../people/directory.ts'
import { groupsLeft } from './progress-bar.tsx'

graphql(`
  fragment Progress on Progress { total succeeded partlySucceeded failed cancelled }

  fragment FleetOperation on Operation {
    id kind status held summary stage waitsUntil createdAt viewerCanApprove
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

  fragment People on Group { members(first: 250) { nodes { inboxId addresses bot { name } } } }
`)

const LiveOperation = graphql(`
  query LiveOperation($id: ID!) { operation(id: $id) { ...LiveOperation } }
`)

const OperationPeople = graphql(`
  query OperationPeople($id: ID!) {
    operation(id: $id) {
      group { ...People }
      groupResults(first: 1) { nodes { group { ...People } } }
    }
  }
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

/** Those whom an operation names are members of its groups, so one group is enough to know most of them by. */
export function usePeopleOf(operation: LiveOperationFragment): Identity[] {
  const { data, refetch } = useApiQuery(OperationPeople, { id: operation.id })
  const ended = hasEnded(operation)
  useEffect(() => {
    if (ended) void refetch({ cancelRefetch: false })
  }, [ended, refetch])
  const people = data?.operation
  return (people?.group ?? people?.groupResults.nodes[0]?.group)?.members.nodes ?? []
}
