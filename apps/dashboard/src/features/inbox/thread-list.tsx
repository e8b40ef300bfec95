import type { ReactNode } from 'react'
import { usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import { Badge } from '../../ui/badge.tsx'
import { Select } from '../../ui/controls.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { Time } from '../../ui/time.tsx'
import { useUrlParam } from '../../ui/use-url-param.ts'
import { useCommunity } from '../communities/community-context.ts'
import { Person } from '../people/person.tsx'

graphql(`
  fragment Thread on Thread { id dmId peerInboxId unread blockedAt lastMessageAt droppedMessages bot { id name inboxId } }
`)

const Threads = graphql(`
  query Threads($communityId: ID!, $unread: Boolean, $blocked: Boolean, $after: String) {
    community(id: $communityId) {
      threads(first: 30, unread: $unread, blocked: $blocked, after: $after) {
        nodes { ...Thread }
        pageInfo { hasNextPage endCursor }
      }
    }
  }
`)

const VIEWS = [
  { id: '', label: 'Conversations', filter: { blocked: false }, none: 'No conversations yet.' },
  { id: 'unread', label: 'Unread', filter: { unread: true }, none: 'Nothing is unread.' },
  { id: 'blocked', label: 'Blocked', filter: { blocked: true }, none: 'Nobody is blocked.' },
] as const

export function ThreadList({ openId, onOpen }: { openId: string; onOpen: (id: string) => void }): ReactNode {
  const communityId = useCommunity().id
  const [shown, show] = useUrlParam('show')
  const view = VIEWS.find(({ id }) => id === shown) ?? VIEWS[0]
  const threads = usePagedQuery(Threads, { communityId, ...view.filter }, ({ community }) => community?.threads)
  const empty = (
    <p className="rounded-lg border border-edge border-dashed px-3 py-8 text-center text-soft">{view.none}</p>
  )
  return (
    <div className="space-y-2">
      <Select aria-label="Show" value={view.id} onChange={(event) => show(event.target.value)}>
        {VIEWS.map(({ id, label }) => (
          <option key={id} value={id}>
            {label}
          </option>
        ))}
      </Select>
      <PagedList label="Conversations" query={threads} empty={empty}>
        {({ id, peerInboxId, bot, unread, lastMessageAt }) => (
          <li key={id}>
            <button
              type="button"
              aria-current={id === openId || undefined}
              onClick={() => onOpen(id)}
              className="w-full space-y-0.5 px-3 py-2.5 text-left -outline-offset-2 hover:bg-wash aria-[current]:bg-wash"
            >
              <span className="flex items-center justify-between gap-2">
                <Person id={peerInboxId} plain />
                {unread > 0 && <Badge tone="accent" label={`${unread} unread`} />}
              </span>
              <span className="flex justify-between gap-2 pl-7 text-soft text-xs">
                <span className="truncate">
                  with <bdi>{bot.name}</bdi>
                </span>
                {lastMessageAt && <Time at={lastMessageAt} />}
              </span>
            </button>
          </li>
        )}
      </PagedList>
    </div>
  )
}
