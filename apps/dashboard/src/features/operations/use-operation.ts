import { type UseQueryResult, useQueryClient } from '@tanstack/react-query'
import { useEffect } from 'react'
import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { OperationProgressQuery } from '../../gen/graphql.ts'
import { isUnderWay } from './operation-words.ts'

graphql(`
  fragment Operation on Operation {
    id kind status createdAt
    requestedBy { kind name }
    error { message }
    steps { description status }
    results { member error { message } }
  }
`)

const OperationProgress = graphql(`
  query OperationProgress($id: ID!) { operation(id: $id) { ...Operation group { id } } }
`)

/** Follows an operation until it ends, and then has the page read again. */
export function useOperation(id: string): UseQueryResult<OperationProgressQuery> {
  const queries = useQueryClient()
  const query = useApiQuery(OperationProgress, { id }, { refetchInterval: ({ state }) => !hasEnded(state.data) && 400 })
  const ended = hasEnded(query.data)
  useEffect(() => {
    if (ended) void queries.invalidateQueries()
  }, [ended, queries])
  return query
}

function hasEnded(data: OperationProgressQuery | undefined): boolean {
  return data !== undefined && !(data.operation && isUnderWay(data.operation))
}
