import { createContext, use, useEffect } from 'react'
import type { SessionQuery } from '../../gen/graphql.ts'

export type Community = SessionQuery['communities']['nodes'][number]

export const CommunityContext = createContext<{ community: Community; choose: (id: string) => void } | null>(null)

/** What to offer the operator. The API decides what is allowed. */
interface Rights {
  /** By the names of the authorisation table, such as `cases.work`. */
  may(permission: string): boolean
  /** An admin of the whole community, and not only of some groups. */
  canManage: boolean
}

function rightsIn({ permissions }: Community): Rights {
  const may = (permission: string): boolean => permissions.includes(permission)
  return { may, canManage: may('bots.manage') }
}

export function useCommunity(): Community & Rights & { choose: (id: string) => void } {
  const context = use(CommunityContext)
  if (!context) throw new Error('Only pages inside the shell have a community.')
  return { ...context.community, ...rightsIn(context.community), choose: context.choose }
}

/** Enters the community of what a page shows, since a link can lead to another than the one last chosen. */
export function useCommunityOf(shown: { community: { id: string } } | null | undefined): void {
  const { choose } = useCommunity()
  const communityId = shown?.community.id
  useEffect(() => {
    if (communityId) choose(communityId)
  }, [communityId, choose])
}
