import Link from 'next/link'
import type { ReactNode } from 'react'
import { graphql } from '../../gen/gql.ts'
import type { ConflictFragment } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { Row } from '../../ui/list.tsx'
import { Time } from '../../ui/time.tsx'
import { groupName } from '../groups/group-words.ts'
import { Person } from '../people/person.tsx'
import { ConflictDialog } from './conflict-dialog.tsx'
import { CONFLICTS, healthPath } from './health-words.ts'

graphql(`
  fragment Conflict on Conflict {
    id kind inboxId proven foundAt dismissedAt
    group { id name }
    evidence { hash seq signed }
  }
`)

export function ConflictRow({ conflict, namesGroup }: { conflict: ConflictFragment; namesGroup?: boolean }): ReactNode {
  const { kind, inboxId, proven, foundAt, dismissedAt, group } = conflict
  return (
    <Row className="flex-wrap gap-y-1">
      <div className="min-w-0 flex-1 basis-44 space-y-1">
        <p className="flex flex-wrap items-center gap-2 font-medium">
          {CONFLICTS[kind].title}
          {proven && <Badge tone="bad" label="Proven" />}
          {dismissedAt && <Badge label="Dismissed" />}
        </p>
        <p className="flex flex-wrap items-center gap-x-2 text-soft">
          <Person id={inboxId} />
          {namesGroup && group && (
            <Link href={healthPath(group)} className="min-w-0 truncate underline-offset-2 hover:underline">
              in <bdi>{groupName(group)}</bdi>
            </Link>
          )}
          <Time at={foundAt} />
        </p>
      </div>
      <DialogButton size="small" dialog={(close) => <ConflictDialog conflict={conflict} onClose={close} />}>
        See evidence
      </DialogButton>
    </Row>
  )
}
