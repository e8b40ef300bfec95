import { type UseQueryOptions, useQueries, useQuery } from '@tanstack/react-query'
import { client } from '../../api/client.ts'
import { graphql } from '../../gen/gql.ts'
import type { ProfileFragment } from '../../gen/graphql.ts'
import { shortId } from '../../ui/short-ids.ts'
import { useCommunity } from '../communities/community-context.ts'
import { findIdentity } from './identity.ts'
import { isMemberRef } from './member-refs.ts'

graphql(`
  fragment Profile on Profile { inboxId name addresses isBot simulated known }
`)

const Profiles = graphql(`
  query Profiles($communityId: ID!, $members: [MemberRef!]!) {
    community(id: $communityId) { profiles(members: $members) { ...Profile } }
  }
`)

const MOST_AT_ONCE = 500
const FRESH_MS = 30_000

let gathering: { communityId: string; members: string[]; answer: Promise<ProfileFragment[]> } | undefined

/** All whom a page names at the same moment go in one request. */
async function lookUp(communityId: string, member: string): Promise<ProfileFragment | null> {
  if (!isMemberRef(member)) return null
  if (gathering?.communityId !== communityId || gathering.members.length >= MOST_AT_ONCE) {
    const members: string[] = []
    const answer = new Promise((resolve) => setTimeout(resolve, 5)).then(async () => {
      if (gathering?.members === members) gathering = undefined
      return (await client.run(Profiles, { communityId, members })).community?.profiles ?? []
    })
    gathering = { communityId, members, answer }
  }
  gathering.members.push(member)
  return findIdentity(await gathering.answer, member) ?? null
}

function queryFor(communityId: string, id: string): UseQueryOptions<ProfileFragment | null> {
  const member = id.trim().toLowerCase()
  return {
    queryKey: [{ communityId, member }, 'profile'],
    queryFn: () => lookUp(communityId, member),
    staleTime: FRESH_MS,
    refetchInterval: FRESH_MS,
  }
}

/** By inbox id or address. Undefined while it is being read, and null for an address that nobody here is known by. */
export function useProfile(id: string): ProfileFragment | null | undefined {
  const { data, isFetched } = useQuery(queryFor(useCommunity().id, id))
  return data ?? (isFetched ? null : undefined)
}

export function useProfiles(ids: readonly string[]): ProfileFragment[] {
  const communityId = useCommunity().id
  return useQueries({ queries: ids.map((id) => queryFor(communityId, id)) }).flatMap(({ data }) => data ?? [])
}

export function useName(id: string): string {
  return useProfile(id)?.name ?? shortId(id)
}
