import type { Member } from '@reeve/testkit'
import { expect } from 'vitest'
import { type Api, apiOf, type Bot, type Group } from '../api.fixture.ts'
import { invite, join } from '../fleet/fleet.fixture.ts'

export interface Case {
  id: string
  source: string
  status: string
  subjectInboxId: string
  flagCount: number
}

export async function casesOf(api: Api, { communityId }: Bot, filters = 'status: [OPEN, ESCALATED]'): Promise<Case[]> {
  const fields = `cases(${filters}) { nodes { id source status subjectInboxId flagCount } }`
  return (await api.read<{ cases: { nodes: Case[] } }>('community', communityId, fields)).cases.nodes
}

const lettersTo = (member: Member, bot: Bot): Promise<string[]> => member.dmTextsFrom(bot.inboxId)

/** Waits for the bot's next DM to the member after something was done. */
export async function answerTo(member: Member, bot: Bot, act: () => Promise<unknown>): Promise<string> {
  const { length } = await lettersTo(member, bot)
  await act()
  await expect.poll(async () => (await lettersTo(member, bot)).length).toBeGreaterThan(length)
  return (await lettersTo(member, bot))[length]
}

export const ask = (member: Member, bot: Bot, text: string) =>
  answerTo(member, bot, () => member.sendDm(bot.inboxId, text))

export async function expectTold(member: Member, bot: Bot, words: string): Promise<void> {
  await expect.poll(() => lettersTo(member, bot)).toContainEqual(expect.stringContaining(words))
}

export async function expectDeleted(viewer: Member, group: Group, messageId: string): Promise<void> {
  await expect
    .poll(async () => (await viewer.in(group.conversationId).messages()).find(({ id }) => id === messageId)?.deleted)
    .toBe('by-admin')
}

export async function namedGroup(api: Api, bot: Bot, name: string, members: Member[], preset?: string): Promise<Group> {
  const input = { botId: bot.id, name, preset, members: members.map(({ inboxId }) => inboxId) }
  return api.group((await api.perform('createGroup', input)).group)
}

export async function apiAs(url: string, api: Api, { communityId }: Bot, role: string, limits = {}): Promise<Api> {
  const input = { communityId, name: role.toLowerCase(), role, ...limits }
  return apiOf(url, (await api.mutate<{ secret: string }>('createApiKey', input, 'secret')).secret)
}

/** A new operator, who asks for a link code while signed in. */
export async function linkCodeOf(url: string, api: Api, bot: Bot, role: string): Promise<string> {
  const joined = await join(url, (await invite(api, bot, role)).secret)
  const cookie = joined.headers.getSetCookie().map((each) => each.split(';')[0])
  const answer = await fetch(`${url}/graphql`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', cookie: cookie.join('; ') },
    body: JSON.stringify({
      query: `mutation { createLinkCode(input: { communityId: "${bot.communityId}" }) { code } }`,
    }),
  })
  return ((await answer.json()) as { data: { createLinkCode: { code: string } } }).data.createLinkCode.code
}
