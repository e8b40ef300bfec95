import { randomUUID } from 'node:crypto'
import { FIELDS, type GroupChange } from '@reeve/engine'
import type { Member } from '@reeve/testkit'
import { expect } from 'vitest'
import { type Api, apiOf, type Bot, type Group } from '../api.fixture.ts'
import { engineMember } from '../engine-member.fixture.ts'

interface Failure {
  code: string
  message: string
}

type Identified = { id: string }
type Place = Pick<Group, 'id' | 'conversationId'>

export interface Report {
  id: string
  status: string
  summary: string
  stage: string | null
  held: boolean
  waitsUntil: string | null
  approvedBy: string | null
  viewerCanApprove: boolean
  error: Failure | null
  progress: Record<'total' | 'succeeded' | 'partlySucceeded' | 'failed' | 'cancelled', number> | null
}

interface GroupResult {
  status: string
  summary: string
  error: Failure | null
  group: Identified
  steps: { description: string }[]
}

const REPORT = `id status summary stage held waitsUntil approvedBy viewerCanApprove error { code message }
  progress { total succeeded partlySucceeded failed cancelled }`

/** A rollout that waits for nothing. */
export const AT_ONCE = { graceSeconds: 0, secondsBetweenWaves: 0, finalGraceSeconds: 0 }

export const idsOf = (groups: Identified[]) => groups.map(({ id }) => id)

export const viewOf = (member: Member, group: Place) => member.in(group.conversationId).view()

export const reportOf = (api: Api, { id }: Identified) => api.read<Report>('operation', id, REPORT)

export const resultsOf = (api: Api, { id }: Identified) =>
  api.all<GroupResult>(
    'operation',
    id,
    'groupResults',
    'status summary error { code message } group { id } steps { description }',
  )

export const steer = (api: Api, verb: 'approve' | 'pause' | 'resume' | 'cancel', { id }: Identified) =>
  api.mutate<Report>(`${verb}Operation`, { operationId: id }, REPORT)

export async function fieldOf<T>(api: Api, { id }: Identified, field: string): Promise<T> {
  return (await api.read<{ value: T }>('group', id, `value: ${field}`)).value
}

export function createGroups(api: Api, bot: Bot, count: number, members: Member[]): Promise<Group[]> {
  return Promise.all(Array.from({ length: count }, () => api.createGroup(bot, members)))
}

export async function attachedTemplate(api: Api, { communityId }: Bot, groups: Identified[], terms: object) {
  const { id } = await api.mutate<Identified>('createTemplate', { communityId, name: 'House rules', ...terms })
  await api.mutate('attachTemplate', { templateId: id, groupIds: idsOf(groups) })
  return id
}

/** The keeper, made a super admin first, takes the role from the bot in their own app. */
export async function depose(api: Api, bot: Bot, group: Place, keeper: Member) {
  await api.perform('setRole', { groupId: group.id, member: keeper.inboxId, role: 'SUPER_ADMIN' })
  await keeper.in(group.conversationId).removeSuperAdmin(bot.inboxId)
  await expect.poll(() => fieldOf(api, group, 'botRole')).toBe('MEMBER')
}

/** A group from an app that can do what no official one does, with the bot as a super admin. It needs `ANYONE`. */
export async function foreignGroup(relayUrl: string, api: Api, bot: Bot, members: Member[], setUp: GroupChange = {}) {
  const founder = await engineMember(relayUrl)
  const empty = await founder.createGroup('From another app')
  const add = [bot, ...members].map(({ inboxId }) => inboxId as Member['inboxId'])
  const { conversation, welcomes } = await founder.commit(empty, {
    add,
    superAdmins: new Set([founder.inboxId, ...add.slice(0, 1)]),
    ...setUp,
  })
  await founder.network.publishWelcomes(welcomes)
  const group = await api.joined(bot, conversation.id)
  return {
    ...group,
    async pauseTheBot() {
      await founder.commit(conversation, { attributes: new Map([[FIELDS.minVersion, '1.11.0']]) })
      await expect.poll(() => fieldOf(api, group, 'status')).toBe('PAUSED')
    },
  }
}

/** Registered, but with no device left. */
export async function unreachableInbox(relayUrl: string): Promise<string> {
  const gone = await engineMember(relayUrl)
  await gone.revokeItself()
  return gone.inboxId
}

export function join(url: string, token: string, name = 'Noor'): Promise<Response> {
  const body = JSON.stringify({ token, name, email: `${randomUUID()}@example.org`, password: 'a long enough password' })
  return fetch(`${url}/auth/join`, { method: 'POST', headers: { 'content-type': 'application/json' }, body })
}

export async function invite(api: Api, { communityId }: Bot, role: string, name = 'Noor') {
  type Link = { secret: string; awaitsApproval: boolean }
  return api.mutate<Link>('inviteOperator', { communityId, name, role }, 'secret awaitsApproval')
}

/** Someone follows an owner's link, and works through a key that they make while signed in. */
export async function newOwner(url: string, api: Api, bot: Bot, name: string) {
  const joined = await join(url, (await invite(api, bot, 'OWNER', name)).secret, name)
  expect(joined.status).toBe(200)
  const cookie = joined.headers.getSetCookie().map((each) => each.split(';')[0])

  async function signedIn(query: string, variables: object) {
    const headers = { 'content-type': 'application/json', cookie: cookie.join('; ') }
    const body = JSON.stringify({ query, variables })
    return (await fetch(`${url}/graphql`, { method: 'POST', headers, body })).json()
  }
  const { data } = await signedIn('mutation ($input: CreateApiKeyInput!) { createApiKey(input: $input) { secret } }', {
    input: { communityId: bot.communityId, name, role: 'OWNER' },
  })
  return { ...apiOf(url, data.createApiKey.secret), signedIn }
}

/** Returns the second operator. */
export async function requireApproval(url: string, api: Api, bot: Bot) {
  const noor = await newOwner(url, api, bot, 'Noor')
  await api.perform('setApprovalRequired', { communityId: bot.communityId, required: true })
  return noor
}
