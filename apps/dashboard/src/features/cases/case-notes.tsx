import type { ReactNode } from 'react'
import { usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { CaseEventKind } from '../../gen/graphql.ts'
import { PagedList } from '../../ui/paged-list.tsx'
import { Time } from '../../ui/time.tsx'
import { Actor } from '../people/actor.tsx'

const CaseEvents = graphql(`
  query CaseEvents($caseId: ID!, $after: String) {
    case(id: $caseId) {
      events(after: $after) { nodes { id kind note at actor { kind name } } pageInfo { hasNextPage endCursor } }
    }
  }
`)

const DID: Record<CaseEventKind, string> = { NOTED: 'wrote', ESCALATED: 'escalated it', RESOLVED: 'resolved it' }

export function CaseNotes({ caseId }: { caseId: string }): ReactNode {
  const events = usePagedQuery(CaseEvents, { caseId }, (data) => data.case?.events)
  return (
    <PagedList label="Notes" query={events} empty={<p className="text-soft">None yet. Members never see them.</p>}>
      {({ id, kind, note, at, actor }) => (
        <li key={id} className="space-y-0.5 px-3 py-2.5">
          <div className="flex items-center gap-1.5">
            <Actor {...actor} />
            <span className="flex-1 whitespace-nowrap text-soft">{DID[kind]}</span>
            <span className="text-soft text-xs">
              <Time at={at} />
            </span>
          </div>
          {note && (
            <p className="whitespace-pre-wrap pl-7">
              <bdi>{note}</bdi>
            </p>
          )}
        </li>
      )}
    </PagedList>
  )
}
