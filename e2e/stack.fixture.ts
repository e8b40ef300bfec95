import {
  borrowReeve,
  type Member,
  openMembers,
  startFaultyNetwork,
  startReeve,
  startRelayProcess,
} from '@reeve/testkit'
import pg from 'pg'
import { test as base, expect, onTestFinished } from 'vitest'
import { type Api, apiOf, type Group } from './api.fixture.ts'

type Environment = Record<string, string>

/** The started product on its embedded relay, with official clients beside it. */
export async function startStack(env?: Environment) {
  const reeve = await (env ? startReeve({ env }) : borrowReeve())
  const members = openMembers(reeve.relayUrl)
  return {
    reeve,
    api: apiOf(reeve.url, reeve.apiKey),
    member: members.create,
    async stop() {
      await members.close()
      await reeve.dispose()
    },
  }
}

let sharedRelay: ReturnType<typeof startRelayProcess> | undefined

/** The same for one test, with a faulty network between Reeve and a relay that outlives it. Members bypass the faults. */
export async function startFaultyStack(env: Environment = {}) {
  sharedRelay ??= startRelayProcess()
  const relay = await sharedRelay
  const network = await startFaultyNetwork(relay.url)
  const reeve = await startReeve({ env: { REEVE_NETWORK: network.url, ...env } })
  const members = openMembers(relay.url)
  onTestFinished(async () => {
    await Promise.all([members.close(), reeve.dispose()])
    await network.stop()
  })
  return { reeve, network, relayUrl: relay.url, api: apiOf(reeve.url, reeve.apiKey), member: members.create }
}

type Stack = Awaited<ReturnType<typeof startStack>>

/** One stack for the file, and a community with a bot for each test. */
export const test = base.extend<
  { stack: Stack } & Omit<Stack, 'stop'> & { bot: Awaited<ReturnType<Api['createBot']>> }
>({
  stack: [
    // biome-ignore lint/correctness/noEmptyPattern: Vitest reads a fixture's needs from this pattern.
    async ({}, use) => {
      const stack = await startStack()
      await use(stack)
      await stack.stop()
    },
    { scope: 'file' },
  ],
  reeve: ({ stack }, use) => use(stack.reeve),
  api: ({ stack }, use) => use(stack.api),
  member: ({ stack }, use) => use(stack.member),
  bot: async ({ api }, use) => use(await api.createBot()),
})

export async function sql<Row extends object>(
  { databaseUrl }: { databaseUrl: string },
  text: string,
  values: unknown[] = [],
) {
  const client = new pg.Client(databaseUrl)
  await client.connect()
  try {
    return (await client.query<Row>(text, values)).rows
  } finally {
    await client.end()
  }
}

const POLICIES = {
  addMember: 'ADD_MEMBER',
  removeMember: 'REMOVE_MEMBER',
  addAdmin: 'ADD_ADMIN',
  removeAdmin: 'REMOVE_ADMIN',
  name: 'group_name',
  description: 'description',
  imageUrl: 'group_image_url_square',
}

/** Waits until each member's own client shows the epoch, members, roles and policies that Reeve does. */
export async function expectAgreement(api: Api, group: Pick<Group, 'id' | 'conversationId'>, members: Member[]) {
  for (const member of members) {
    await expect
      .poll(async () => {
        const theirs = await member.in(group.conversationId).view()
        const ours = await api.group(group)
        const withRole = (role: string) =>
          ours.members.nodes.filter((each) => each.role === role).map(({ inboxId }) => inboxId)
        const option = (key: string) => ours.policies.find(({ action, field }) => (field ?? action) === key)?.option

        expect(theirs).toMatchObject({
          active: true,
          epoch: ours.epoch,
          name: ours.name,
          description: ours.description,
          members: ours.members.nodes.map(({ inboxId }) => inboxId).sort(),
          policies: Object.fromEntries(Object.entries(POLICIES).map(([name, key]) => [name, option(key)])),
        })
        const present = (ids: string[]) => ids.filter((id) => theirs.members.includes(id))
        expect(present(theirs.superAdmins)).toEqual(withRole('SUPER_ADMIN'))
        expect(present(theirs.admins).filter((id) => !theirs.superAdmins.includes(id))).toEqual(withRole('ADMIN'))
        expect(ours.epochAuthenticator.slice(0, theirs.epochAuthenticator.length)).toBe(theirs.epochAuthenticator)
        return true
      })
      .toBe(true)
  }
}

let exchanges = 0

/** A message each way: the only proof that two sides hold the same keys. */
export async function expectConversation(api: Api, group: Pick<Group, 'id' | 'conversationId'>, member: Member) {
  const [up, down] = [`up ${++exchanges}`, `down ${exchanges}`]
  const messageId = await member.in(group.conversationId).send(up)
  await expect.poll(() => api.messages(group)).toContainEqual({ messageId, senderInboxId: member.inboxId, text: up })

  await api.perform('sendMessage', { groupId: group.id, text: down })
  const ours = (await api.messages(group)).find(({ text }) => text === down)
  expect(await member.in(group.conversationId).messages()).toContainEqual(
    expect.objectContaining({ id: ours?.messageId, sender: ours?.senderInboxId, text: down }),
  )
}
