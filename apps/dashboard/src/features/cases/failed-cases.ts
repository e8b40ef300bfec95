import { graphql } from '../../gen/gql.ts'
import type { CaseResultsFragment } from '../../gen/graphql.ts'
import { count } from '../../ui/count.ts'

graphql(`
  fragment CaseResults on CaseResults { results { caseId error { message } } }
`)

export function failedIds({ results }: CaseResultsFragment): string[] {
  return results.filter(({ error }) => error).map(({ caseId }) => caseId)
}

/** A request about several cases succeeds even where some fail, so its failures are made into one error to show. */
export function errorOf(request: { error: Error | null; data?: { outcome: CaseResultsFragment } }): Error | null {
  const results = request.data?.outcome.results ?? []
  const reasons = results.flatMap(({ error }) => error?.message ?? [])
  if (reasons.length === 0) return request.error
  const share = results.length > 1 ? `${reasons.length} of ${count(results.length, 'case')} failed. ` : ''
  return new Error(share + [...new Set(reasons)].slice(0, 3).join(' '))
}
