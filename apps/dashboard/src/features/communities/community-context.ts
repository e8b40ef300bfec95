import { createContext, use } from 'react'
import type { SessionQuery } from '../../gen/graphql.ts'

export type Community = SessionQuery['communities']['nodes'][number]

export const CommunityContext = createContext<{ community: Community; choose: (id: string) => void } | null>(null)

/** What to offer the operator. The API decides what is allowed. */
interface Rights {
  canModerate: boolean
  canManage: boolean
  isOwner: boolean
}

function rightsIn({ viewerRole }: Community): Rights {
  return {
    canModerate: viewerRole !== 'VIEWER',
    canManage: viewerRole === 'OWNER' || viewerRole === 'ADMIN',
    isOwner: viewerRole === 'OWNER',
  }
}

export function useCommunity(): Community & Rights & { choose: (id: string) => void } {
  const context = use(CommunityContext)
  if (!context) throw new Error('Only pages inside the shell have a community.')
  return { ...context.community, ...rightsIn(context.community), choose: context.choose }
}
