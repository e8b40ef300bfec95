'use client'

import { SearchX } from 'lucide-react'
import { useSearchParams } from 'next/navigation'
import { type ReactNode, useEffect } from 'react'
import { ButtonLink } from '../../ui/button.tsx'
import { Empty } from '../../ui/empty.tsx'
import { Loaded } from '../../ui/loaded.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { OperationView } from './operation-view.tsx'
import { useLiveOperation } from './use-live-operation.ts'

export function OperationPage(): ReactNode {
  const id = useSearchParams().get('id')
  return id ? <LiveOperation key={id} id={id} /> : <NoSuchOperation />
}

function LiveOperation({ id }: { id: string }) {
  const query = useLiveOperation(id)
  const { choose } = useCommunity()
  // A link can lead to an operation of another community than the one last chosen.
  const communityId = query.data?.operation?.community.id
  useEffect(() => {
    if (communityId) choose(communityId)
  }, [communityId, choose])

  return (
    <Loaded query={query} what="operation">
      {({ operation }) => (operation ? <OperationView operation={operation} /> : <NoSuchOperation />)}
    </Loaded>
  )
}

function NoSuchOperation() {
  const back = <ButtonLink href="/operations/">Go to all operations</ButtonLink>
  return (
    <Empty icon={SearchX} title="Operation not found" action={back}>
      The link may be incomplete, or the operation may belong to a community that you are not part of.
    </Empty>
  )
}
