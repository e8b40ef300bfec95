import { type ReactNode, useState } from 'react'
import { usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { LaggardFragment } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { Checkbox } from '../../ui/checkbox.tsx'
import { count } from '../../ui/count.ts'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { Row } from '../../ui/list.tsx'
import { Notice } from '../../ui/notice.tsx'
import { Section } from '../../ui/page.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { groupName } from '../groups/group-words.ts'
import { findIdentity } from '../people/identity.ts'
import { Person } from '../people/person.tsx'
import { useSuperAdmins } from '../rotation/use-super-admins.ts'
import { RemoveLaggardsDialog } from './remove-laggards-dialog.tsx'

graphql(`
  fragment Laggard on PersonInGroups { inboxId addresses bot { name } groups { id name } }
`)

const RolloutLaggards = graphql(`
  query RolloutLaggards($operationId: ID!, $after: String) {
    operation(id: $operationId) {
      rollout { laggards(after: $after) { nodes { ...Laggard } pageInfo { hasNextPage endCursor } } }
    }
  }
`)

export function Laggards({ operationId, version }: { operationId: string; version: string }): ReactNode {
  const { canManage } = useCommunity()
  const query = usePagedQuery(RolloutLaggards, { operationId }, ({ operation }) => operation?.rollout?.laggards, {
    // Each reading asks the network about every device.
    refetchInterval: 60_000,
  })
  const superAdmins = useSuperAdmins().data?.community?.superAdmins ?? []
  const [picked, setPicked] = useState<string[]>([])
  const laggards = query.data ?? []
  const chosen = laggards.filter(({ inboxId }) => picked.includes(inboxId))
  const pick = (inboxId: string, on: boolean) =>
    setPicked(on ? [...picked, inboxId] : picked.filter((other) => other !== inboxId))

  const explanation = `Reeve has seen nothing to show that these members use ${version} or later. Silence proves nothing: someone who has updated and only reads is listed too.`
  const nobody = (
    <Notice tone="good">Everyone who is still in the raised groups has shown that their app is new enough.</Notice>
  )
  return (
    <Section title="No sign of an update" description={laggards.length > 0 && explanation}>
      {canManage && laggards.length > 0 && (
        <div className="flex items-center justify-between gap-3 pt-1 pl-[13px]">
          <Checkbox
            label={query.hasNextPage ? `Select the ${laggards.length} shown` : 'Select all'}
            checked={chosen.length === laggards.length}
            onChange={(on) => setPicked(on ? laggards.map(({ inboxId }) => inboxId) : [])}
          />
          <DialogButton
            disabled={chosen.length === 0}
            dialog={(close) => <RemoveLaggardsDialog operationId={operationId} laggards={chosen} onClose={close} />}
          >
            Remove {chosen.length > 0 ? count(chosen.length, 'member') : 'members'}
          </DialogButton>
        </div>
      )}
      <PagedList label="No sign of an update" query={query} empty={nobody}>
        {(laggard) => (
          <Row key={laggard.inboxId} className="flex-wrap gap-y-0.5">
            {canManage ? (
              <Checkbox
                label={<Person id={laggard.inboxId} plain />}
                checked={picked.includes(laggard.inboxId)}
                onChange={(on) => pick(laggard.inboxId, on)}
              />
            ) : (
              <Person id={laggard.inboxId} copyable />
            )}
            {findIdentity(superAdmins, laggard.inboxId) && <Badge tone="accent" label="Super admin" />}
            <bdi className="min-w-0 truncate text-soft max-sm:w-full sm:ml-auto">{whereIs(laggard)}</bdi>
          </Row>
        )}
      </PagedList>
    </Section>
  )
}

function whereIs({ groups }: LaggardFragment): string {
  const names = groups.slice(0, 2).map(groupName).join(', ')
  return groups.length > 2 ? `${names} and ${groups.length - 2} more` : names
}
