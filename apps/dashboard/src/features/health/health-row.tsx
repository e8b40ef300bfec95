import Link from 'next/link'
import type { ReactNode } from 'react'
import { graphql } from '../../gen/gql.ts'
import type { HealthRowFragment } from '../../gen/graphql.ts'
import { Badge, type BadgeProps } from '../../ui/badge.tsx'
import { count } from '../../ui/count.ts'
import { Initial } from '../../ui/initial.tsx'
import { Row } from '../../ui/list.tsx'
import { Time } from '../../ui/time.tsx'
import { groupName, statusBadge } from '../groups/group-words.ts'
import { healthPath, WITNESSES } from './health-words.ts'

graphql(`
  fragment HealthRow on Group {
    id name status mayBeForked
    health { lastSyncAt openGaps lostMessages conflicts witnesses { status } }
  }
`)

export function HealthRow({ group }: { group: HealthRowFragment }): ReactNode {
  const { lastSyncAt, witnesses } = group.health
  return (
    <Row className="flex-wrap gap-y-1.5 hover:bg-canvas">
      <Initial name={groupName(group)} />
      <div className="min-w-0 flex-1 basis-48">
        <Link href={healthPath(group)} className="block truncate font-medium row-link">
          <bdi>{groupName(group)}</bdi>
        </Link>
        <p className="text-soft">
          {witnesses.length === 0 ? 'No witness' : count(witnesses.length, 'witness', 'witnesses')} ·{' '}
          {lastSyncAt ? (
            <>
              Last sync <Time at={lastSyncAt} />
            </>
          ) : (
            'Never synced'
          )}
        </p>
      </div>
      <div className="flex flex-wrap gap-1.5 empty:hidden">
        {troublesOf(group).map((badge) => (
          <Badge key={badge.label} {...badge} />
        ))}
      </div>
    </Row>
  )
}

function troublesOf(group: HealthRowFragment): BadgeProps[] {
  const { conflicts, openGaps, lostMessages, witnesses } = group.health
  const missing = openGaps + lostMessages
  const troubles: BadgeProps[] = []
  if (group.status !== 'ACTIVE' || group.mayBeForked) troubles.push(statusBadge(group))
  if (conflicts > 0) troubles.push({ tone: 'bad', label: count(conflicts, 'conflict') })
  if (missing > 0) troubles.push({ tone: 'warn', label: count(missing, 'missing message') })
  for (const status of new Set(witnesses.map((witness) => witness.status))) {
    const { tone, label } = WITNESSES[status]
    if (status !== 'AGREES') troubles.push({ tone, label: `Witness ${label.toLowerCase()}` })
  }
  return troubles
}
