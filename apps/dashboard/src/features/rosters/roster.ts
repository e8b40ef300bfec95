import { graphql } from '../../gen/gql.ts'
import type { RosterFragment } from '../../gen/graphql.ts'
import { useCommunity } from '../communities/community-context.ts'

graphql(`
  fragment Roster on Roster {
    id chatId name admins provisionalAdmins learnedFrom archived frozen hasRivalCheckpoints
    lastCheckpoint unsealedEventCount changedAt
    community { id }
    bot { name inboxId }
    following: attachments(first: 0) { totalCount }
    peers { inboxId isAdmin behind isAhead heardAt }
    equivocations { author seq proof }
  }
`)

export function rosterPath({ id }: { id: string }, tab?: string): string {
  return `/roster/?${new URLSearchParams({ id, ...(tab && { tab }) })}`
}

/** Signing takes both the operator's right here and the bot's role in the roster. */
export function useRosterRights({ archived, admins, bot }: RosterFragment): { canManage: boolean; canEdit: boolean } {
  const canManage = useCommunity().may('rosters.manage') && !archived
  return { canManage, canEdit: canManage && admins.includes(bot.inboxId) }
}
