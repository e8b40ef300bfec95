import { Ban } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { BanFragment, BanOrigin } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { Button } from '../../ui/button.tsx'
import { SearchInput, Select } from '../../ui/controls.tsx'
import { Empty } from '../../ui/empty.tsx'
import { Row } from '../../ui/list.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { Time } from '../../ui/time.tsx'
import { useDebounced } from '../../ui/use-debounced.ts'
import { useCommunity } from '../communities/community-context.ts'
import { Subject } from '../sanctions/subject.tsx'
import { UnbanDialog } from './unban-dialog.tsx'

graphql(`
  fragment Ban on Ban { id member inboxId addresses reason expiresAt createdAt source imposedBy { kind name } }
`)

const Bans = graphql(`
  query Bans($communityId: ID!, $search: String, $origin: BanOrigin, $after: String) {
    community(id: $communityId) {
      bans(search: $search, origin: $origin, after: $after) { nodes { ...Ban } pageInfo { hasNextPage endCursor } }
    }
  }
`)

export function BanList(): ReactNode {
  const { id: communityId, may } = useCommunity()
  const [typed, setTyped] = useState('')
  const [origin, setOrigin] = useState<BanOrigin | ''>('')
  const search = useDebounced(typed)
  const bans = usePagedQuery(
    Bans,
    { communityId, search, origin: origin || null },
    ({ community }) => community?.bans,
    {
      refetchInterval: 10_000,
    },
  )
  const [unbanning, setUnbanning] = useState<BanFragment>()
  const filtered = search !== '' || origin !== ''
  const empty = (
    <Empty icon={Ban} title={filtered ? 'No ban matches' : 'Nobody is banned'}>
      {filtered ? 'Search by address, inbox id or reason.' : 'You can ban someone before they ever join.'}
    </Empty>
  )
  return (
    <>
      <div className="flex gap-3">
        <SearchInput label="Search bans" value={typed} onChange={(event) => setTyped(event.target.value)} />
        <Select aria-label="Source" value={origin} onChange={(event) => setOrigin(event.target.value as BanOrigin)}>
          <option value="">All sources</option>
          <option value="OWN">Our own</option>
          <option value="FOLLOWED">Followed lists</option>
        </Select>
      </div>
      <PagedList label="Bans" query={bans} empty={empty}>
        {(ban) => (
          <Row key={ban.id} className="items-start py-2.5">
            <BanFacts ban={ban} />
            {may('sanctions.impose') && (
              <Button size="small" onClick={() => setUnbanning(ban)}>
                Unban
              </Button>
            )}
          </Row>
        )}
      </PagedList>
      {unbanning && <UnbanDialog ban={unbanning} onClose={() => setUnbanning(undefined)} />}
    </>
  )
}

function BanFacts({ ban }: { ban: BanFragment }) {
  const { reason, source, imposedBy, createdAt, expiresAt } = ban
  return (
    <div className="min-w-0 flex-1 space-y-0.5">
      <div className="flex flex-wrap items-center gap-2">
        <Subject {...ban} />
        {source !== null && <Badge tone="accent" label="Followed list" />}
      </div>
      {reason && (
        <p className="pl-7">
          <bdi>{reason}</bdi>
        </p>
      )}
      <p className="pl-7 text-soft text-xs">
        <Time at={createdAt} /> ·{' '}
        {expiresAt ? (
          <>
            until <Time at={expiresAt} />
          </>
        ) : (
          'for good'
        )}{' '}
        · by {imposedBy?.kind === 'RULE' && 'the rule '}
        <bdi>{source ?? imposedBy?.name}</bdi>
      </p>
    </div>
  )
}
