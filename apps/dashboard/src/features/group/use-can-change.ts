import type { GroupFragment } from '../../gen/graphql.ts'
import { useCommunity } from '../communities/community-context.ts'

export function useCanChange(group: GroupFragment): boolean {
  return useCommunity().may('groups.govern') && group.status === 'ACTIVE'
}
