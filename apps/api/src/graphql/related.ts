import { addressesOf, type Community, findCommunities, findGroups, found, type Group } from '@reeve/core'
import type { Context } from './context.ts'

// Resolvers for what many types point to. Each reads for all rows of a list at once.

export async function relatedCommunity(
  { communityId }: { communityId: string },
  _args: unknown,
  { batch }: Context,
): Promise<Community> {
  return found(await batch(findCommunities, communityId), 'community')
}

export async function relatedGroup(
  { groupId }: { groupId: string | null },
  _args: unknown,
  { batch }: Context,
): Promise<Group | undefined> {
  return groupId ? batch(findGroups, groupId) : undefined
}

export async function relatedAddresses(
  { inboxId }: { inboxId: string | null },
  _args: unknown,
  { batch }: Context,
): Promise<string[]> {
  return (inboxId ? await batch(addressesOf, inboxId) : undefined) ?? []
}
