import type { ReactNode } from 'react'
import { graphql } from '../../gen/gql.ts'
import type { SanctionFragment } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { count } from '../../ui/count.ts'
import { Time } from '../../ui/time.tsx'
import { groupName } from '../groups/group-words.ts'
import { Sentence } from '../people/sentence.tsx'
import { KINDS, STATUSES } from './sanction-words.ts'

graphql(`
  fragment Sanction on Sanction {
    id kind status member inboxId reason communityWide byLadder batchId createdAt expiresAt undoneBy
    group { id name }
    imposedBy { kind name }
    progress { deletedMessages removals pending problems }
  }
`)

/** What it is, why, and what has come of it. */
export function SanctionSummary({ sanction }: { sanction: SanctionFragment }): ReactNode {
  const { kind, status, reason, group, communityWide, expiresAt, progress } = sanction
  const badge = STATUSES[status]
  const facts = [
    communityWide ? 'All groups' : group && groupName(group),
    progress.deletedMessages > 0 && `${count(progress.deletedMessages, 'message')} deleted`,
    progress.removals > 0 && count(progress.removals, 'removal'),
    sanction.undoneBy && `undone by ${sanction.undoneBy}`,
  ]
  return (
    <div className="min-w-0 flex-1 space-y-0.5">
      <p className="flex flex-wrap items-center gap-x-2 gap-y-0.5">
        <span className="font-medium">{KINDS[kind].noun}</span>
        {badge && <Badge {...badge} />}
        {progress.pending > 0 && <Badge tone="accent" label="Under way" />}
        <bdi className="min-w-0">{reason}</bdi>
      </p>
      <p className="text-soft text-xs">
        <Sentence text={facts.filter(Boolean).join(' · ')} />
        {expiresAt && status !== 'UNDONE' && status !== 'REPLACED' && (
          <>
            {' · until '}
            <Time at={expiresAt} />
          </>
        )}
      </p>
      {progress.problems.map((problem) => (
        <p key={problem} className="text-warn text-xs">
          <Sentence text={problem} />
        </p>
      ))}
    </div>
  )
}
