import type { UseQueryResult } from '@tanstack/react-query'
import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { DemoStateQuery } from '../../gen/graphql.ts'

const DemoState = graphql(`
  query DemoState {
    deployment {
      network offersDemo
      demo { communityId ready progress doing skipped members { inboxId label about } }
    }
  }
`)

export type Demo = NonNullable<DemoStateQuery['deployment']['demo']>
export type DemoMember = Demo['members'][number]

export const DEMO_PATH = '/demo/'

/** It follows a demo only while that is being set up. */
export function useDemo(): UseQueryResult<DemoStateQuery> {
  return useApiQuery(
    DemoState,
    {},
    { staleTime: 5000, refetchInterval: ({ state }) => state.data?.deployment.demo?.ready === false && 700 },
  )
}
