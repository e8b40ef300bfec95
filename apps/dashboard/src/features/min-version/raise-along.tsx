import type { ReactNode } from 'react'
import { Disclosure } from '../../ui/disclosure.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { RaiseFields } from './raise-fields.tsx'
import type { TypedVersion } from './use-typed-version.ts'

/** A raise that rides in the same change as an add or a removal. */
export function RaiseAlong({ groupId, raise }: { groupId: string; raise: TypedVersion }): ReactNode {
  if (!useCommunity().canManage) return null
  return (
    <Disclosure label={`Also raise the minimum version${raise.typed && ` to ${raise.typed}`}`}>
      <RaiseFields groupId={groupId} raise={raise} />
    </Disclosure>
  )
}
