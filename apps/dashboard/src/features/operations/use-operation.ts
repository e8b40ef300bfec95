import { type UseQueryResult, useQueryClient } from '@tanstack/react-query'
import { useEffect } from 'react'
import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { OperationProgressQuery } from '../../gen/graphql.ts'
import { hasEnded, isUnderWay } from './operation-words.ts'

graphql(`
  fragment Operation on Operation {
    id kind status cancellation held createdAt
    requestedBy { kind name }
    error { code message }
    steps { description status }
    results { member error { code message } devices { installationId added } }
  }
`)

const OperationProgress = graphql(`
  query OperationProgress($id: ID!) { operation(id: $id) { ...Operation group { id } } }
`)

/** Follows an operation until it ends, and then has the page read again. */
export function useOperation(id: string): UseQueryResult<OperationProgressQuery> {
  const queries = useQueryClient()
  const query = useApiQuery(OperationProgress, { id }, { refetchInterval: ({ state }) => intervalFor(state.data) })
  const ended = intervalFor(query.data) === false
  useEffect(() => {
    if (ended) void queries.invalidateQueries()
  }, [ended, queries])
  return query
}

function intervalFor(data: OperationProgressQuery | undefined): number | false {
  if (!data) return 400
  if (!data.operation || hasEnded(data.operation)) return false
  return isUnderWay(data.operation) ? 400 : 2000
}
