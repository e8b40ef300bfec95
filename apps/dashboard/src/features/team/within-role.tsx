import { usePathname } from 'next/navigation'
import type { ReactNode } from 'react'
import { Redirect } from '../../ui/redirect.tsx'
import { useCommunity } from '../communities/community-context.ts'

const OPEN_TO_ALL = ['/cases/', '/chat-app/', '/account/']

/** Every other page reads the community, so an operator who may not is taken to the review queue. */
export function WithinRole({ children }: { children: ReactNode }): ReactNode {
  const path = usePathname()
  return useCommunity().may('community.read') || OPEN_TO_ALL.includes(path) ? children : <Redirect to="/cases/" />
}
