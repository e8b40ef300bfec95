import type { ReactNode } from 'react'
import { usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import { Row } from '../../ui/list.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { Time } from '../../ui/time.tsx'
import { Sentence } from '../people/sentence.tsx'

const LinesOfRoster = graphql(`
  query LinesOfRoster($rosterId: ID!, $after: String) {
    roster(id: $rosterId) { lines(after: $after) { nodes { id text at } pageInfo { hasNextPage endCursor } } }
  }
`)

export function RosterActivity({ rosterId }: { rosterId: string }): ReactNode {
  const lines = usePagedQuery(LinesOfRoster, { rosterId }, ({ roster }) => roster?.lines)
  return (
    <>
      <p className="text-soft">What changed, and when your Reeve learned of it. Your partners’ times may differ.</p>
      <PagedList label="Activity" query={lines} empty={null}>
        {({ id, text, at }) => (
          <Row key={id}>
            <span className="min-w-0 flex-1">
              <Sentence text={text} />
            </span>
            <span className="text-soft text-xs">
              <Time at={at} />
            </span>
          </Row>
        )}
      </PagedList>
    </>
  )
}
