import { type ReactNode, useState } from 'react'
import { usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { RosterUpdateFragment } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { Checkbox } from '../../ui/checkbox.tsx'
import { CopyableId } from '../../ui/copy.tsx'
import { count } from '../../ui/count.ts'
import { Row } from '../../ui/list.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { Time } from '../../ui/time.tsx'
import { Person } from '../people/person.tsx'
import { Sentence } from '../people/sentence.tsx'

graphql(`
  fragment RosterUpdate on RosterUpdate {
    updateId author seq signsCheckpoint sealedBy learnedAt eventCount
    events(first: 10) { type member name voidBecause }
  }
`)

const UpdatesOfRoster = graphql(`
  query UpdatesOfRoster($rosterId: ID!, $voidOnly: Boolean, $after: String) {
    roster(id: $rosterId) {
      updates(first: 25, voidOnly: $voidOnly, after: $after) { nodes { ...RosterUpdate } pageInfo { hasNextPage endCursor } }
    }
  }
`)

export function RosterHistory({ rosterId }: { rosterId: string }): ReactNode {
  const [voidOnly, setVoidOnly] = useState(false)
  const updates = usePagedQuery(UpdatesOfRoster, { rosterId, voidOnly }, ({ roster }) => roster?.updates)
  return (
    <>
      <div className="flex flex-wrap items-center justify-between gap-x-4 gap-y-2">
        <p className="text-soft">All that was signed. A void change is kept, and has no effect.</p>
        <Checkbox label="Only void" checked={voidOnly} onChange={setVoidOnly} />
      </div>
      <PagedList label="Signed history" query={updates} empty={<p className="text-soft">No change is void.</p>}>
        {(update) => <UpdateRow key={update.updateId} update={update} />}
      </PagedList>
    </>
  )
}

function UpdateRow({ update }: { update: RosterUpdateFragment }) {
  const { author, seq, updateId, events, eventCount, signsCheckpoint, sealedBy, learnedAt } = update
  const lines = events.map((event, position) => ({ ...event, position }))
  return (
    <Row className="flex-wrap gap-y-1.5 py-3">
      <div className="flex min-w-0 flex-1 items-center gap-2">
        <Person id={author} />
        {sealedBy !== null && <Badge label="Sealed" />}
      </div>
      <span className="flex items-center gap-1.5 text-soft text-xs max-sm:hidden">
        Update {seq} <CopyableId what="update id" value={updateId} />
      </span>
      <span className="text-soft text-xs">
        <Time at={learnedAt} />
      </span>
      <ul className="w-full space-y-1 pl-7">
        {signsCheckpoint !== null && <li className="text-soft">Signed checkpoint {signsCheckpoint}</li>}
        {lines.map((event) => (
          <li key={event.position} className="flex flex-wrap items-center gap-x-2">
            <span className={event.voidBecause ? 'text-soft line-through' : undefined}>
              <Sentence text={describe(event, author)} />
            </span>
            {event.voidBecause && <Badge tone="warn" label="Void" />}
            {event.voidBecause && <span className="text-soft text-xs">{event.voidBecause}</span>}
          </li>
        ))}
        {eventCount > events.length && (
          <li className="text-soft">And {count(eventCount - events.length, 'more change')}, which the export lists</li>
        )}
      </ul>
    </Row>
  )
}

function describe({ type, member, name }: RosterUpdateFragment['events'][number], author: string): string {
  const who = member ?? 'nobody'
  switch (type) {
    case 'name-changed':
      return `Named it “${name ?? ''}”`
    case 'members-added':
      return `Added ${who}`
    case 'members-removed':
      return member === author ? 'Left' : `Removed ${who}`
    case 'admins-added':
      return `Made ${who} an admin`
    case 'admins-removed':
      return member === author ? 'Gave up the admin role' : `Took the admin role from ${who}`
    default:
      return `A change of the kind “${type}”`
  }
}
