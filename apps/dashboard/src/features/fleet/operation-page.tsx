'use client'

import { SearchX } from 'lucide-react'
import { useSearchParams } from 'next/navigation'
import type { ReactNode } from 'react'
import { ButtonLink } from '../../ui/button.tsx'
import { Empty } from '../../ui/empty.tsx'
import { Loaded } from '../../ui/loaded.tsx'
import { useCommunityOf } from '../communities/community-context.ts'
import { OperationView } from './operation-view.tsx'
import { useLiveOperation } from './use-live-operation.ts'

export function OperationPage(): ReactNode {
  const id = useSearchParams().get('id')
  return id ? <LiveOperation key={id} id={id} /> : <NoSuchOperation />
}

function LiveOperation({ id }: { id: string }) {
  const query = useLiveOperation(id)
  useCommunityOf(query.data?.operation)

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
