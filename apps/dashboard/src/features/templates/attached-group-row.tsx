import Link from 'next/link'
import type { ReactNode } from 'react'
import { graphql } from '../../gen/gql.ts'
import type { AttachedGroupFragment } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { Initial } from '../../ui/initial.tsx'
import { Row } from '../../ui/list.tsx'
import { groupName, groupPath, statusBadge } from '../groups/group-words.ts'
import { Sentence } from '../people/sentence.tsx'
import { Sentences } from '../people/sentences.tsx'
import { standingOf, whyRepairIsSuspended } from './standing.ts'

graphql(`
  fragment AttachedGroup on Group { id name status mayBeForked ...Standing templatePreview(templateId: $id) { changes } }
`)

export function AttachedGroupRow({ group }: { group: AttachedGroupFragment }): ReactNode {
  const suspendedBecause = whyRepairIsSuspended(group)
  return (
    <Row className="flex-wrap gap-y-1 py-3 hover:bg-canvas">
      <Initial name={groupName(group)} />
      <Link href={groupPath(group)} className="flex-1 truncate font-medium row-link">
        <bdi>{groupName(group)}</bdi>
      </Link>
      {group.status !== 'ACTIVE' && <Badge {...statusBadge(group)} />}
      <Badge {...standingOf(group)} />
      {(group.drift.length > 0 || suspendedBecause) && (
        <div className="w-full space-y-1 pl-8 text-soft">
          {group.drift.length > 0 && <p>To bring it back in line:</p>}
          <Sentences texts={group.drift} />
          {suspendedBecause && (
            <p>
              Repair is suspended. <Sentence text={suspendedBecause} />
            </p>
          )}
        </div>
      )}
    </Row>
  )
}
