import type { ReactNode } from 'react'
import { Disclosure } from '../../ui/disclosure.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { RaiseFields, type RaiseProps } from './raise-fields.tsx'

/** A raise that rides in the same change as an add or a removal. */
export function RaiseAlong(props: RaiseProps): ReactNode {
  const { raise } = props
  if (!useCommunity().may('groups.govern')) return null
  return (
    <Disclosure label={`Also raise the minimum version${raise.typed && ` to ${raise.typed}`}`}>
      <RaiseFields {...props} />
    </Disclosure>
  )
}
