'use client'

import { SearchX } from 'lucide-react'
import { useSearchParams } from 'next/navigation'
import type { ReactNode } from 'react'
import { ButtonLink } from '../../ui/button.tsx'
import { Empty } from '../../ui/empty.tsx'
import { Loaded } from '../../ui/loaded.tsx'
import { useCommunityOf } from '../communities/community-context.ts'
import { OperationsUnderWay } from '../operations/operations-under-way.tsx'
import { GroupView } from './group-view.tsx'
import { useLiveGroup } from './use-live-group.ts'

export function GroupPage(): ReactNode {
  const groupId = useSearchParams().get('id')
  return groupId ? <LiveGroup key={groupId} groupId={groupId} /> : <NoSuchGroup />
}

function LiveGroup({ groupId }: { groupId: string }) {
  const { page, pulse } = useLiveGroup(groupId)
  useCommunityOf(page.data?.group)

  return (
    <Loaded query={page} what="group">
      {({ group, deployment }) =>
        group ? (
          <>
            <GroupView group={group} botVersion={deployment.protocolVersion} />
            {pulse && <OperationsUnderWay operations={pulse.operations} />}
          </>
        ) : (
          <NoSuchGroup />
        )
      }
    </Loaded>
  )
}

function NoSuchGroup() {
  return (
    <Empty icon={SearchX} title="Group not found" action={<ButtonLink href="/groups/">Go to your groups</ButtonLink>}>
      The link may be incomplete, or the group may belong to a community that you are not part of.
    </Empty>
  )
}
