import { randomBytes, randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import type { Member, RunningReeve } from '@reeve/testkit'
import { expect } from 'vitest'
import type { Api } from '../../api.fixture.ts'
import { invite, join } from '../../fleet/fleet.fixture.ts'
import { sql } from '../../stack.fixture.ts'

export const GROUP_NAME = 'Plot holders'

type Made = Record<string, string>

/** A community with one of everything, and for each argument of the API a value that fits it. */
export async function buildWorld(reeve: RunningReeve, api: Api, ada: Member) {
  const bot = await api.createBot()
  const { communityId, id: botId } = bot
  const make = (name: string, input: object, fields = 'id') => api.mutate<Made>(name, input, fields)
  const idOf = async (name: string, input: object) => (await make(name, { communityId, name: 'First', ...input })).id
  async function first(list: string, fields = 'id', from = ['community', communityId]) {
    const read = () => api.all<Made>(from[0], from[1], list, fields)
    await expect.poll(read).not.toEqual([])
    return (await read())[0]
  }

  const member = ada.inboxId
  const stranger = randomBytes(32).toString('hex')
  const { id: groupId, conversationId } = await api.createGroup(bot, [ada])
  const trigger = { keywords: { words: ['gold'] } }
  const ruleId = await idOf('createRule', { trigger, actions: ['FLAG'] })
  const inviteCodeId = await idOf('createInviteCode', { groupIds: [groupId] })
  await ada.in(conversationId).send('cheap gold')
  await ada.sendDm(bot.inboxId, 'Hello')
  const { id: rosterId } = await make('createRoster', { botId, name: 'Register' })
  await make('appendRosterEvents', { rosterId, events: [{ type: 'MEMBER_ADDED', member }] })
  await api.perform('attachRoster', { rosterId, groupId })
  const { id: batchId } = await make('imposeSanction', { communityId, kind: 'STRIKE', member, groupId, reason: 'Spam' })
  await api.perform('banMember', { communityId, member: stranger, reason: 'Spam' })
  const startAt = new Date(Date.now() + 86_400_000).toISOString()
  const { id: operationId } = await make('rollOutMinVersion', { communityId, version: '1.9.0', startAt })

  const receiver = createServer((_request, response) => response.end()).listen(0, '127.0.0.1')
  await once(receiver, 'listening')
  const url = `http://127.0.0.1:${(receiver.address() as AddressInfo).port}/`
  const events = ['bot.standby_changed']
  const { id: webhookId } = await make('createWebhook', { communityId, url, events })
  const neighbour = await make('createCommunity', { name: 'Neighbours' })
  const share = async () => (await make('shareBans', { communityId: neighbour.id, name: 'Ours' }, 'code')).code
  await make('followBans', { communityId, code: await share() })
  const [followed] = (await api.read<{ lists: Made[] }>('community', communityId, 'lists: followedBanLists { id }'))
    .lists

  const joined = await join(reeve.url, (await invite(api, bot, 'MODERATOR')).secret)
  const operators = await api.all<Made>('community', communityId, 'operators', 'id role')
  const operatorId = operators.find(({ role }) => role === 'MODERATOR')?.id
  const thread = await first('threads', 'id dmId')

  // Each of these takes a story of its own to come about, which its feature's tests tell.
  const [conflictId, forkId, invitationId, joinRequestId, linkedInboxId] = Array.from({ length: 5 }, () => randomUUID())
  const lane = `(SELECT "actingLaneId" FROM "Group" WHERE id = '${groupId}')`
  await sql(
    reeve,
    `INSERT INTO "Fork" (id, "laneId", evidence, "stoppedAt", "endedAt", outcome)
       VALUES ('${forkId}', ${lane}, 'TRAFFIC', now(), now(), 'DISMISSED');
     INSERT INTO "Conflict" (id, "groupId", key, kind, "inboxId", evidence) VALUES ('${conflictId}', '${groupId}', '', 'BAD_HEADER', '${member}', '{}');
     INSERT INTO "Invitation" (id, "laneId", status, "inviterInboxId", "epochAuthenticator", cursor)
       VALUES ('${invitationId}', ${lane}, 'DECLINED', '${member}', '', '0');
     INSERT INTO "JoinRequest" (id, "communityId", "inviteCodeId", "inboxId", "botId", status)
       VALUES ('${joinRequestId}', '${communityId}', '${inviteCodeId}', '${member}', '${botId}', 'WAITING');
     INSERT INTO "LinkedInbox" (id, "communityId", "operatorId", "inboxId")
       VALUES ('${linkedInboxId}', '${communityId}', '${operatorId}', '${stranger}')`,
  )

  const csv = `member\n${member}\n`
  const caseId = (await first('cases')).id
  const values: Record<string, unknown> = {
    ...{ communityId, botId, groupId, ruleId, rosterId, batchId, operationId, operatorId, webhookId, caseId },
    ...{ conflictId, forkId, invitationId, inviteCodeId, joinRequestId, linkedInboxId, trigger, member },
    sanctionId: (await first('sanctions', 'id', ['sanctionBatch', batchId])).id,
    threadId: thread.id,
    dmId: thread.dmId,
    templateId: await idOf('createTemplate', {}),
    apiKeyId: await idOf('createApiKey', { role: 'VIEWER' }),
    operatorInviteId: await idOf('inviteOperator', { role: 'VIEWER' }),
    shareId: await idOf('shareBans', {}),
    followId: followed.id,
    webhookDeliveryId: (await make('testWebhook', { webhookId })).id,
    ...{
      toBotId: botId,
      caseIds: [caseId],
      groupIds: [groupId],
      members: [member],
      witness: member,
      from: member,
      to: bot.inboxId,
    },
    ...{
      name: 'Second',
      text: 'Hello',
      note: 'Seen',
      reason: 'Spam',
      words: ['gold'],
      token: 'spent',
      code: await share(),
    },
    ...{
      version: '1.0.0',
      preset: 'ADMINS_ONLY',
      role: 'VIEWER',
      actions: ['FLAG'],
      outcome: 'NO_ACTION',
      policies: [],
    },
    ...{
      url,
      since: new Date().toISOString(),
      days: 7,
      steps: [],
      strikeSeconds: 86_400,
      accept: false,
      required: false,
    },
    file: { base64: Buffer.from(csv).toString('base64') },
    bans: [{ member: stranger, reason: 'Spam' }],
  }

  /** Where one field needs other values than the rest. */
  const special: Record<string, object> = {
    createWebhook: { events },
    undoSanctions: { sanctionIds: [values.sanctionId] },
    setRole: { role: 'MEMBER' },
    mendWarning: { kind: 'ONE_SUPER_ADMIN', member },
    imposeSanction: { kind: 'WARN', member, groupId, reason: 'Spam' },
    appendRosterEvents: { events: [{ type: 'NAME_CHANGED', name: 'Second' }] },
    rollOutMinVersion: { startAt },
    removeMembers: { members: [stranger] },
    ...Object.fromEntries(
      ['banMember', 'unbanMember', 'addBanException', 'removeBanException', 'eraseMember'].map((name) => [
        name,
        { member: stranger },
      ]),
    ),
    ...Object.fromEntries(
      ['importBans', 'importMembers', 'importWords', 'importRosterMembers'].map((name) => [name, { apply: true }]),
    ),
  }
  const cookie = joined.headers.getSetCookie()[0].split(';')[0]
  return { bot, values, special, csv, cookie, neighbourId: neighbour.id, receiver }
}

export type World = Awaited<ReturnType<typeof buildWorld>>
