import type { ReactNode } from 'react'
import { graphql } from '../../gen/gql.ts'
import type { SanctionFragment } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { count } from '../../ui/count.ts'
import { Row } from '../../ui/list.tsx'
import { Time } from '../../ui/time.tsx'
import { groupName } from '../groups/group-words.ts'
import { KINDS, STATUSES } from './sanction-words.ts'
import { Subject } from './subject.tsx'

graphql(`
  fragment Sanction on Sanction {
    id kind status member inboxId addresses reason communityWide byLadder batchId createdAt expiresAt undoneBy
    group { id name }
    imposedBy { kind name }
    progress { deletedMessages removals pending problems }
  }
`)

interface SanctionRowProps {
  sanction: SanctionFragment
  withMember?: boolean
  action?: ReactNode
}

export function SanctionRow({ sanction, withMember, action }: SanctionRowProps): ReactNode {
  const { kind, status, member, reason, group, communityWide, createdAt, expiresAt, imposedBy, progress } = sanction
  const badge = STATUSES[status]
  const by =
    imposedBy.kind === 'MEMBER' ? 'a group admin' : `${imposedBy.kind === 'RULE' ? 'the rule ' : ''}${imposedBy.name}`
  const facts = [
    communityWide ? 'All groups' : group && groupName(group),
    sanction.byLadder ? 'by the ladder' : `by ${by}`,
    progress.deletedMessages > 0 && `${count(progress.deletedMessages, 'message')} deleted`,
    progress.removals > 0 && count(progress.removals, 'removal'),
    sanction.undoneBy && `undone by ${sanction.undoneBy}`,
  ]
  return (
    <Row className="items-start py-2.5">
      <div className="min-w-0 flex-1 space-y-0.5">
        <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
          <span className="font-medium">{KINDS[kind].noun}</span>
          {withMember && member && <Subject {...sanction} member={member} />}
          {badge && <Badge {...badge} />}
          {progress.pending > 0 && <Badge tone="accent" label="Under way" />}
        </div>
        {reason && (
          <p>
            <bdi>{reason}</bdi>
          </p>
        )}
        <p className="text-soft text-xs">
          <Time at={createdAt} />
          {expiresAt && status !== 'UNDONE' && status !== 'REPLACED' && (
            <>
              {' until '}
              <Time at={expiresAt} />
            </>
          )}
          {' · '}
          <bdi>{facts.filter(Boolean).join(' · ')}</bdi>
        </p>
        {progress.problems.map((problem) => (
          <p key={problem} className="text-warn text-xs">
            {problem}
          </p>
        ))}
      </div>
      {action}
    </Row>
  )
}
