import type { Member } from '@reeve/testkit'
import { expect } from 'vitest'
import { type Api, apiOf, type Bot, type Group } from '../api.fixture.ts'

export interface Sanction {
  id: string
  kind: string
  status: string
  member: string | null
  communityWide: boolean
  progress: { deletedMessages: number; removals: number; pending: number; problems: string[] }
}

type Place = Pick<Group, 'conversationId'>

const SANCTION = 'id kind status member communityWide progress { deletedMessages removals pending problems }'

export const UNDOING = 'sanctions cannotBeUndone removedFrom { id }'

export const inSeconds = (seconds: number) => new Date(Date.now() + seconds * 1000).toISOString()

/** Answers with the new sanctions, oldest first. */
export async function impose(api: Api, { communityId }: Bot, kind: string, input: object): Promise<Sanction[]> {
  const fields = `sanctions { nodes { ${SANCTION} } }`
  const batch = await api.mutate<{ sanctions: { nodes: Sanction[] } }>(
    'imposeSanction',
    { communityId, kind, ...input },
    fields,
  )
  return batch.sanctions.nodes.reverse()
}

export const sanctionOf = (api: Api, { id }: { id: string }) => api.read<Sanction>('sanction', id, SANCTION)

export const historyOf = async (api: Api, { communityId }: Bot) =>
  (await api.all<Sanction>('community', communityId, 'sanctions', SANCTION)).reverse()

export const bansOf = (api: Api, { communityId }: Bot, fields = 'member reason') =>
  api.all<{ id: string; member: string }>('community', communityId, 'bans', fields)

export const ban = (api: Api, { communityId }: Bot, member: string, input: object = {}) =>
  api.attempt('banMember', { communityId, member, reason: 'Spam', ...input })

export const membersSeenBy = async (member: Member, group: Place) =>
  (await member.in(group.conversationId).view()).members

export const deletedFor = async (member: Member, group: Place) =>
  (await member.in(group.conversationId).messages()).filter(({ deleted }) => deleted).map(({ id }) => id)

export async function expectGone(witness: Member, group: Place, { inboxId }: Member) {
  await expect.poll(() => membersSeenBy(witness, group)).not.toContain(inboxId)
}

export async function keyAs(url: string, api: Api, { communityId }: Bot, role: string): Promise<Api> {
  const { secret } = await api.mutate<{ secret: string }>('createApiKey', { communityId, name: role, role }, 'secret')
  return apiOf(url, secret)
}
