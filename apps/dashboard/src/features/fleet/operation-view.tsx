import Link from 'next/link'
import type { ReactNode } from 'react'
import type { LiveOperationFragment } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { Fact } from '../../ui/fact.tsx'
import { Page } from '../../ui/page.tsx'
import { Time } from '../../ui/time.tsx'
import { groupName, groupPath } from '../groups/group-words.ts'
import { OperationDetails } from '../operations/operation-details.tsx'
import { OperationOutcome } from '../operations/operation-outcome.tsx'
import { OPERATION_TITLES, operationBadge, operationPath } from '../operations/operation-words.ts'
import { Actor } from '../people/actor.tsx'
import { Sentence } from '../people/sentence.tsx'
import { Laggards } from '../rollouts/laggards.tsx'
import { Approval } from './approval.tsx'
import { FleetOutcome } from './fleet-outcome.tsx'
import { GroupResults } from './group-results.tsx'
import { Steering } from './steering.tsx'

export function OperationView({ operation }: { operation: LiveOperationFragment }): ReactNode {
  const { id, kind, summary, progress, rollout } = operation
  const title = (
    <span className="flex flex-wrap items-center gap-x-2.5">
      {OPERATION_TITLES[kind]} <Badge {...operationBadge(operation)} />
    </span>
  )
  return (
    <Page title={title} description={<Sentence text={summary} />} actions={<Steering operation={operation} />}>
      <div className="grid grid-cols-1 items-start gap-8 lg:grid-cols-[minmax(0,1fr)_16rem]">
        <div className="space-y-6">
          <Standing operation={operation} />
          {rollout?.reviewAt && <Laggards operationId={id} version={rollout.version} />}
          {progress && progress.total > 0 && <GroupResults operationId={id} progress={progress} />}
          <OperationDetails operation={operation} />
        </div>
        <Facts operation={operation} />
      </div>
    </Page>
  )
}

function Standing({ operation }: { operation: LiveOperationFragment }) {
  if (operation.status === 'AWAITING_APPROVAL') return <Approval operation={operation} />
  if (operation.progress) return <FleetOutcome operation={operation} progress={operation.progress} />
  return <OperationOutcome operation={operation} />
}

function Facts({ operation }: { operation: LiveOperationFragment }) {
  const { group, parent, requestedBy, approvedBy, createdAt, finishedAt } = operation
  return (
    <aside className="rounded-lg border bg-canvas">
      <dl className="divide-y *:p-3">
        {group && (
          <Fact term="Group">
            <Link href={groupPath(group)} className="min-w-0 font-medium underline underline-offset-2">
              <bdi>{groupName(group)}</bdi>
            </Link>
          </Fact>
        )}
        {parent && (
          <Fact term="Part of">
            <Link href={operationPath(parent)} className="min-w-0 font-medium underline underline-offset-2">
              {OPERATION_TITLES[parent.kind]}
            </Link>
          </Fact>
        )}
        <Fact term="Asked for by">
          <Actor {...requestedBy} />
        </Fact>
        {approvedBy && (
          <Fact term="Approved by">
            <Actor kind="OPERATOR" name={approvedBy} />
          </Fact>
        )}
        <Fact term="Asked">
          <Time at={createdAt} />
        </Fact>
        {finishedAt && (
          <Fact term="Ended">
            <Time at={finishedAt} />
          </Fact>
        )}
      </dl>
    </aside>
  )
}
