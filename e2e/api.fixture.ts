import { createClient } from '@reeve/client'
import type { Member } from '@reeve/testkit'
import { expect } from 'vitest'

interface Failure {
  code: string
  message: string
}

export interface Operation {
  id: string
  status: string
  error: Failure | null
  group: { id: string; conversationId: string }
  results: { member: string; error: Failure | null }[]
  steps: { description: string; status: string }[]
}

export interface Group {
  id: string
  conversationId: string
  name: string
  description: string
  status: string
  pausedFor: string | null
  epoch: string
  epochAuthenticator: string
  minVersion: string | null
  skippedMessages: number
  mayBeForked: boolean
  bot: { id: string }
  policies: { action: string; field: string | null; option: string }[]
  members: { nodes: { inboxId: string; role: string; devices: number }[] }
}

export interface Bot {
  id: string
  inboxId: string
  communityId: string
}

interface AuditEntry {
  action: string
  summary: string
  actor: { kind: string; name: string }
}

interface Message {
  messageId: string
  senderInboxId: string
  text: string | null
}

const OPERATION = `id status error { code message } group { id conversationId }
  results { member error { code message } } steps { description status }`
const GROUP = `id conversationId name description status pausedFor epoch epochAuthenticator minVersion skippedMessages
  mayBeForked bot { id } policies { action field option } members(first: 250) { nodes { inboxId role devices } }`
const OPEN = ['PENDING', 'RUNNING']

/** Reeve as a backend sees it: GraphQL and a key. */
export function apiOf(url: string, apiKey: string | undefined) {
  const client = createClient({ url: `${url}/graphql`, apiKey })

  /** The value of the document's one root field. */
  async function query<T>(document: string, variables = {}): Promise<T> {
    return Object.values((await client.run(document, variables)) as object)[0]
  }

  function mutate<T>(name: string, input: object, fields = 'id'): Promise<T> {
    const type = `${name[0].toUpperCase()}${name.slice(1)}Input`
    return query(`mutation ($input: ${type}!) { ${name}(input: $input) { ${fields} } }`, { input })
  }

  const read = <T>(root: string, id: string, fields: string) =>
    query<T>(`query ($id: ID!) { ${root}(id: $id) { ${fields} } }`, { id })

  async function all<T>(root: string, id: string, list: string, fields: string): Promise<T[]> {
    const nodes: T[] = []
    for (let after = '', more = true; more; ) {
      type Page = { nodes: T[]; pageInfo: { hasNextPage: boolean; endCursor: string } }
      const selection = `page: ${list}(first: 250, after: "${after}") { nodes { ${fields} } pageInfo { hasNextPage endCursor } }`
      const { page } = await read<{ page: Page }>(root, id, selection)
      nodes.push(...page.nodes)
      more = page.pageInfo.hasNextPage
      after = page.pageInfo.endCursor
    }
    return nodes
  }

  const api = {
    query,
    mutate,
    read,
    all,
    request: (name: string, input: object) => mutate<Operation>(name, input, OPERATION),
    operation: (id: string) => read<Operation>('operation', id, OPERATION),
    group: ({ id }: { id: string }) => read<Group>('group', id, GROUP),
    groupsOf: ({ id }: Bot) => all<Group>('bot', id, 'groups', GROUP),
    /** Oldest first, as members' clients list them. */
    messages: async ({ id }: { id: string }) =>
      (await all<Message>('group', id, 'messages', 'messageId senderInboxId text')).reverse(),
    texts: async (group: { id: string }) => (await api.messages(group)).map(({ text }) => text),
    audit: async ({ communityId }: Bot) =>
      (await all<AuditEntry>('community', communityId, 'auditLog', 'action summary actor { kind name }')).reverse(),
    roles: async (group: { id: string }) =>
      Object.fromEntries((await api.group(group)).members.nodes.map(({ inboxId, role }) => [inboxId, role])),

    async ended({ id }: { id: string }): Promise<Operation> {
      await expect
        .poll(async () => OPEN.includes((await read<Operation>('operation', id, 'status')).status))
        .toBe(false)
      return api.operation(id)
    },

    async attempt(name: string, input: object): Promise<Operation> {
      return api.ended(await api.request(name, input))
    },

    async perform(name: string, input: object): Promise<Operation> {
      const operation = await api.attempt(name, input)
      expect(operation).toMatchObject({ status: 'SUCCEEDED', error: null })
      return operation
    },

    async createBot({ communityId = '', invitations = 'ASK', name = 'Warden' } = {}): Promise<Bot> {
      communityId ||= (await mutate<{ id: string }>('createCommunity', { name: 'Allotments' })).id
      return { ...(await mutate<Bot>('createBot', { communityId, name, invitations }, 'id inboxId')), communityId }
    },

    /** Returns once the bot has announced itself, so that the group is quiet. */
    async createGroup(bot: Bot, members: Pick<Member, 'inboxId'>[], preset = 'ADMINS_ONLY'): Promise<Group> {
      const input = { botId: bot.id, name: 'Plot holders', preset, members: members.map(({ inboxId }) => inboxId) }
      const { group } = await api.perform('createGroup', input)
      if (members.length > 0) await expect.poll(() => api.texts(group)).not.toEqual([])
      return api.group(group)
    },

    /** Waits until the bot has joined the group that a member made. */
    async joined(bot: Bot, conversationId: string): Promise<Group> {
      const find = async () => (await api.groupsOf(bot)).find((group) => group.conversationId === conversationId)
      await expect.poll(async () => (await find())?.status).toBe('ACTIVE')
      return (await find()) as Group
    },
  }
  return api
}

export type Api = ReturnType<typeof apiOf>
