import type { Member } from '@reeve/testkit'
import { expect } from 'vitest'
import type { Api, Bot, Group } from '../api.fixture.ts'

/** Waits until there are so many, in all or to one conversation. */
export async function waitingInvitations(api: Api, { communityId }: Bot, count: number, conversationId?: string) {
  type Invitation = { id: string; group: Pick<Group, 'id' | 'conversationId'> }
  const list = async () =>
    (await api.all<Invitation>('community', communityId, 'invitations', 'id group { id conversationId }')).filter(
      ({ group }) => !conversationId || group.conversationId === conversationId,
    )
  await expect.poll(list).toHaveLength(count)
  return list()
}

export async function announcementsSeenBy(member: Member, { conversationId }: Pick<Group, 'conversationId'>) {
  return (await member.in(conversationId).texts()).filter((text) => text.includes('I can read the messages'))
}

export async function actionsOf(api: Api, bot: Bot, action: string) {
  return (await api.audit(bot)).filter((entry) => entry.action === action)
}

export async function operationsIn(api: Api, { id }: { id: string }, kind: string) {
  const operations = await api.all<{ kind: string; status: string }>('group', id, 'operations', 'kind status')
  return operations.filter((operation) => operation.kind === kind).map(({ status }) => status)
}

export async function usageOf(api: Api, { id }: Pick<Bot, 'id'>) {
  return (await api.read<{ identityUsage: object }>('bot', id, 'identityUsage { installations identityUpdates }'))
    .identityUsage
}

export function importBot(api: Api, communityId: string, walletKey: string) {
  const input = { communityId, name: 'Imported', walletKey }
  return api.mutate<Bot & { address: string }>('createBot', input, 'id inboxId address')
}
