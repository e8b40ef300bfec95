import type { ReactNode } from 'react'
import { graphql } from '../../gen/gql.ts'
import type { RosterDifferenceFragment } from '../../gen/graphql.ts'
import { Badge, type BadgeProps } from '../../ui/badge.tsx'
import { Row } from '../../ui/list.tsx'
import { Person } from '../people/person.tsx'

graphql(`
  fragment RosterDifference on RosterDifference { inboxId change obstacle because }
`)

export function DifferenceRow(props: { difference: RosterDifferenceFragment; children?: ReactNode }): ReactNode {
  const { inboxId, because } = props.difference
  return (
    <Row className="flex-wrap gap-y-1">
      <div className="flex min-w-0 flex-1 basis-36">
        <Person id={inboxId} copyable />
      </div>
      {props.children}
      <Badge {...badgeOf(props.difference)} />
      {because && <p className="w-full pl-7 text-soft text-xs">{because}</p>}
    </Row>
  )
}

function badgeOf({ change, obstacle }: RosterDifferenceFragment): BadgeProps {
  if (obstacle) return { label: change === 'ADD' ? 'Stays out' : 'Stays in' }
  return change === 'ADD' ? { tone: 'good', label: 'Will be added' } : { tone: 'bad', label: 'Will be removed' }
}
