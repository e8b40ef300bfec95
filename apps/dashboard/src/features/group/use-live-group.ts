import { type UseQueryResult, useQueryClient } from '@tanstack/react-query'
import { useEffect } from 'react'
import { useApiQuery } from '../../api/use-api-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { GroupPageQuery, GroupPulseFragment } from '../../gen/graphql.ts'
import { isUnderWay } from '../operations/operation-words.ts'

graphql(`
  fragment Member on Member { inboxId role addresses devices bot { name } }

  fragment Group on Group {
    id conversationId name description status pausedFor mayBeForked minVersion createdAt
    epoch epochAuthenticator skippedMessages
    imageUrl appData disappearAfterSeconds customFields { field value }
    community { id }
    bot { id name inboxId }
    botRole rightsTheBotLacks
    warnings { ...Warning }
    template { id name minVersion policies { ...Policy } }
    ...Standing
    policies { ...Policy }
    members(first: 250) { nodes { ...Member } totalCount }
  }

  fragment GroupPulse on Group {
    epoch status mayBeForked skippedMessages lastMessageAt templateAppliedAt repairSuspendedBecause
    refusedCommits(first: 1) { totalCount }
    operations(first: 5) { nodes { id kind status held steps { description } } }
  }
`)

const GroupPage = graphql(`
  query GroupPage($groupId: ID!) { group(id: $groupId) { ...Group } deployment { protocolVersion } }
`)

const Pulse = graphql(`
  query Pulse($id: ID!) { group(id: $id) { ...GroupPulse } }
`)

/** Polls a few cheap fields, and reads all that the page shows of the group again only when one of them moves. */
export function useLiveGroup(groupId: string): {
  page: UseQueryResult<GroupPageQuery>
  pulse: GroupPulseFragment | undefined
} {
  const queries = useQueryClient()
  const page = useApiQuery(GroupPage, { groupId })
  const { data } = useApiQuery(
    Pulse,
    { id: groupId },
    { refetchInterval: ({ state }) => (state.data?.group?.operations.nodes.some(isUnderWay) ? 500 : 2000) },
  )
  const pulse = data?.group ?? undefined
  useEffect(() => {
    // TanStack Query keeps an unchanged answer's identity, so this runs on a change only.
    if (pulse) void queries.invalidateQueries({ queryKey: [{ groupId }] })
  }, [pulse, groupId, queries])
  return { page, pulse }
}
