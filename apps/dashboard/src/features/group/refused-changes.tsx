import type { ReactNode } from 'react'
import { usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import { Row } from '../../ui/list.tsx'
import { Section } from '../../ui/page.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { Time } from '../../ui/time.tsx'
import { Person } from '../people/person.tsx'
import { Sentence } from '../people/sentence.tsx'

const RefusedCommits = graphql(`
  query RefusedCommits($groupId: ID!, $after: String) {
    group(id: $groupId) {
      refusedCommits(first: 10, after: $after) {
        nodes { actorInboxId at reason { message } }
        pageInfo { hasNextPage endCursor }
      }
    }
  }
`)

export function RefusedChanges({ groupId }: { groupId: string }): ReactNode {
  const refused = usePagedQuery(RefusedCommits, { groupId }, ({ group }) => group?.refusedCommits)
  if (!refused.error && !refused.data?.length) return null
  return (
    <Section title="Refused changes" description="Members tried these, and every app dropped them without a word.">
      <PagedList label="Refused changes" query={refused} empty={null}>
        {(commit) => (
          <Row key={refused.data?.indexOf(commit)} className="flex-wrap justify-between gap-y-0.5">
            <Person id={commit.actorInboxId} copyable />
            <span className="text-soft text-xs">
              <Time at={commit.at} />
            </span>
            <p className="w-full pl-7 text-soft">
              <Sentence text={commit.reason.message} />
            </p>
          </Row>
        )}
      </PagedList>
    </Section>
  )
}
