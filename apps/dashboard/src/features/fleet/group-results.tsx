import Link from 'next/link'
import type { ReactNode } from 'react'
import { usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { GroupResultFragment, OperationStatus, ProgressFragment } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { ButtonLink } from '../../ui/button.tsx'
import { Checkbox } from '../../ui/checkbox.tsx'
import { count } from '../../ui/count.ts'
import { Row } from '../../ui/list.tsx'
import { Section } from '../../ui/page.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { useUrlParam } from '../../ui/use-url-param.ts'
import { groupName, groupPath } from '../groups/group-words.ts'
import { operationBadge, operationPath } from '../operations/operation-words.ts'
import { Sentence } from '../people/sentence.tsx'
import { ProgressBar, tallyOf } from './progress-bar.tsx'

graphql(`
  fragment GroupResult on Operation {
    id status cancellation held
    group { id name }
    error { message }
    results { error { message } devices { added } }
    steps { description status }
  }
`)

const Results = graphql(`
  query GroupResults($operationId: ID!, $status: [OperationStatus!], $after: String) {
    operation(id: $operationId) {
      groupResults(first: 25, status: $status, after: $after) {
        nodes { ...GroupResult }
        pageInfo { hasNextPage endCursor }
      }
    }
  }
`)

const FAILURES: OperationStatus[] = ['FAILED', 'PARTLY_SUCCEEDED']

export function GroupResults(props: { operationId: string; progress: ProgressFragment }): ReactNode {
  const { operationId, progress } = props
  const [show, setShow] = useUrlParam('show')
  const anyFailed = progress.failed + progress.partlySucceeded > 0
  const onlyFailures = anyFailed && show === 'failures'
  const results = usePagedQuery(
    Results,
    { operationId, status: onlyFailures ? FAILURES : null },
    ({ operation }) => operation?.groupResults,
  )
  const filter = anyFailed && (
    <Checkbox
      label="Only failures"
      className="shrink-0"
      checked={onlyFailures}
      onChange={(on) => setShow(on ? 'failures' : '')}
    />
  )
  return (
    <Section title={count(progress.total, 'group')} description={tallyOf(progress)} actions={filter}>
      <ProgressBar progress={progress} className="mb-3 h-2" />
      <PagedList label="Result per group" query={results} empty={null}>
        {(result) => <ResultRow key={result.id} result={result} />}
      </PagedList>
    </Section>
  )
}

function ResultRow({ result }: { result: GroupResultFragment }) {
  const { group, status } = result
  return (
    <Row className="items-start py-3">
      <div className="min-w-0 flex-1 space-y-0.5">
        {group ? (
          <Link href={groupPath(group)} className="font-medium underline-offset-2 hover:underline">
            <bdi>{groupName(group)}</bdi>
          </Link>
        ) : (
          <p className="font-medium">A direct message</p>
        )}
        {reasonsFor(result).map((reason) => (
          <p key={reason} className="text-soft">
            <Sentence text={reason} />
          </p>
        ))}
      </div>
      {status === 'AWAITING_APPROVAL' && (
        <ButtonLink size="small" className="-my-1" href={operationPath(result)}>
          Review
        </ButtonLink>
      )}
      <Badge {...operationBadge(result)} />
    </Row>
  )
}

/** What went wrong and what was done: a group that failed may have taken some of its steps. */
function reasonsFor({ status, error, results, steps }: GroupResultFragment): string[] {
  if (status === 'SUCCEEDED' && steps.length === 0) return ['Nothing needed to change.']
  const troubles = new Set([error, ...results.map((result) => result.error)].flatMap((each) => each?.message ?? []))
  const done = steps.filter((step) => step.status === 'DONE').map(({ description }) => description)
  const leftOut = results.flatMap(({ error, devices }) => (error ? [] : devices)).filter(({ added }) => !added).length
  return [
    ...troubles,
    ...(leftOut > 0 ? [`${count(leftOut, 'device')} could not be added.`] : []),
    ...(done.length > 0 ? [`${troubles.size > 0 ? 'Already done: ' : ''}${done.join(' · ')}`] : []),
  ]
}
