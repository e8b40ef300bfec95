import { FIELDS } from '@reeve/engine'
import { expect } from 'vitest'
import { type Api, apiOf, type Bot } from '../api.fixture.ts'
import { test } from '../stack.fixture.ts'
import {
  AT_ONCE,
  attachedTemplate,
  invite,
  join,
  newOwner,
  reportOf,
  requireApproval,
  steer,
  viewOf,
} from './fleet.fixture.ts'

const FORBIDDEN = { code: 'FORBIDDEN' }
const floorPolicy = (option: string) => [{ action: 'UPDATE_METADATA', field: FIELDS.minVersion, option }]

const awaiting = (api: Api, { communityId }: Bot) =>
  api
    .all<{ id: string; kind: string; status: string }>('community', communityId, 'operations', 'id kind status')
    .then((all) => all.filter(({ status }) => status === 'AWAITING_APPROVAL'))

async function nextRequest(api: Api, bot: Bot, kind: string) {
  await expect.poll(() => awaiting(api, bot)).toMatchObject([{ kind }])
  return (await awaiting(api, bot))[0]
}

test('nobody approves their own request, signed in or through any key of theirs', async ({
  reeve,
  api,
  bot,
  member,
}) => {
  const { communityId } = bot
  const ada = await member()
  const group = await api.createGroup(bot, [ada])
  await expect(api.request('setApprovalRequired', { communityId, required: true })).rejects.toThrow(
    /no second operator/,
  )
  const noor = await requireApproval(reeve.url, api, bot)
  const keyOf = async (maker: Api, role = 'OWNER') => {
    const key = await maker.mutate<{ secret: string }>('createApiKey', { communityId, name: 'Spare', role }, 'secret')
    return apiOf(reeve.url, key.secret)
  }

  const hers = await noor.request('setRole', { groupId: group.id, member: ada.inboxId, role: 'SUPER_ADMIN' })
  for (const as of [noor, await keyOf(noor), await keyOf(api, 'MODERATOR')]) {
    await expect(steer(as, 'approve', hers)).rejects.toMatchObject(FORBIDDEN)
  }
  const { errors } = await noor.signedIn(
    'mutation ($id: ID!) { approveOperation(input: { operationId: $id }) { id } }',
    { id: hers.id },
  )
  expect(errors).toMatchObject([{ extensions: FORBIDDEN }])

  const ours = await api.request('raiseMinVersion', { groupId: group.id, version: '1.9.0' })
  await expect(steer(await keyOf(api), 'approve', ours)).rejects.toMatchObject(FORBIDDEN)
  await api.perform('updateGroup', { groupId: group.id, name: 'Other work goes on' })
  expect((await viewOf(ada, group)).superAdmins).toEqual([bot.inboxId])

  await steer(noor, 'cancel', ours)
  await expect(steer(noor, 'approve', ours)).rejects.toThrow(/not waiting/)
  await steer(api, 'approve', hers)

  expect((await api.ended(hers)).status).toBe('SUCCEEDED')
  expect((await viewOf(ada, group)).superAdmins).toContain(ada.inboxId)
  expect((await api.group(group)).minVersion).toBeNull()
})

test('every route to a change of super admins or a raise waits', async ({ reeve, api, bot, member }) => {
  const { communityId } = bot
  const [ada, bo, dormant, other] = await Promise.all([member(), member(), member(), api.createBot({ communityId })])
  const group = await api.createGroup(bot, [ada, bo])
  const groupId = group.id
  await api.perform('setRole', { groupId, member: ada.inboxId, role: 'SUPER_ADMIN' })
  await ada.in(group.conversationId).addSuperAdmin(dormant.inboxId)
  const open = await api.createGroup(bot, [bo])
  await api.perform('setPolicies', { groupId: open.id, policies: floorPolicy('ADMIN') })
  const templateId = await attachedTemplate(api, bot, [group], { superAdmins: [bo.inboxId] })
  await requireApproval(reeve.url, api, bot)
  const before = [await viewOf(bo, group), await viewOf(bo, open)]

  for (const [name, input] of [
    ['rotateSuperAdmin', { groupId, from: ada.inboxId, to: bo.inboxId }],
    ['rotateSuperAdminInGroups', { communityId, from: ada.inboxId, to: bo.inboxId }],
    ['setRole', { groupId, member: bo.inboxId, role: 'SUPER_ADMIN' }],
    ['setRole', { groupId, member: ada.inboxId, role: 'ADMIN' }],
    ['removeMembers', { groupId, members: [ada.inboxId] }],
    ['addMembers', { groupId, members: [dormant.inboxId] }],
    ['mendWarning', { groupId: open.id, kind: 'ONE_SUPER_ADMIN', member: bo.inboxId }],
    ['applyTemplate', { templateId }],
    ['setStandbyBot', { botId: bot.id, standbyBotId: other.id }],
    ['handOverBot', { botId: bot.id, toBotId: other.id }],
    ['leaveGroup', { groupId, giveUpControl: true }],
    ['raiseMinVersion', { groupId, version: '1.9.0' }],
    ['rollOutMinVersion', { communityId, version: '1.9.0', ...AT_ONCE }],
    ['addMembers', { groupId, members: [other.inboxId], minVersion: '1.9.0' }],
    ['removeMembers', { groupId, members: [bo.inboxId], minVersion: '1.9.0' }],
    ['setPolicies', { groupId, policies: floorPolicy('ADMIN') }],
    ['setPolicies', { groupId: open.id, policies: floorPolicy('ALLOW') }],
    ['setRole', { groupId: open.id, member: bo.inboxId, role: 'ADMIN' }],
    ['setApprovalRequired', { communityId, required: false }],
  ] as const) {
    const request = await api.request(name, input)
    await steer(api, 'resume', request).catch(() => 'Only those over many groups can be resumed.')
    expect((await reportOf(api, request)).status, `${name} ${JSON.stringify(input)}`).toBe('AWAITING_APPROVAL')
  }
  const customFields = [{ field: FIELDS.minVersion, value: '1.9.0' }]
  await expect(api.request('updateGroup', { groupId, customFields })).rejects.toThrow(/XMTP's own fields/)

  for (const { id } of [group, open]) await api.perform('sendMessage', { groupId: id, text: 'Nothing has changed' })
  expect([await viewOf(bo, group), await viewOf(bo, open)]).toEqual(before)
})

test('a rotation that was scheduled before approval came on waits for it too', async ({ reeve, api, bot, member }) => {
  const ada = await member()
  const group = await api.createGroup(bot, [ada])
  const rotation = await api.request('rotateSuperAdminInGroups', {
    ...{ communityId: bot.communityId, from: bot.inboxId, to: ada.inboxId, giveUpControl: true },
    startAt: new Date(Date.now() + 2000),
  })
  await steer(api, 'pause', rotation)
  const noor = await requireApproval(reeve.url, api, bot)
  await steer(api, 'resume', rotation)

  const part = await nextRequest(api, bot, 'RELIEVE_SUPER_ADMIN')
  await expect(steer(api, 'approve', part)).rejects.toMatchObject(FORBIDDEN)
  expect((await viewOf(ada, group)).superAdmins).toEqual([bot.inboxId])
  await steer(noor, 'approve', part)

  expect((await api.ended(rotation)).status).toBe('SUCCEEDED')
  expect((await viewOf(ada, group)).superAdmins).toEqual([ada.inboxId])
})

test('an approval covers a template as it was asked for, and its repair only if that was on', async ({
  reeve,
  api,
  bot,
  member,
}) => {
  const [ada, bo, eve] = await Promise.all([member(), member(), member()])
  const group = await api.createGroup(bot, [ada, bo, eve])
  const noor = await requireApproval(reeve.url, api, bot)
  const templateId = await attachedTemplate(api, bot, [group], { superAdmins: [ada.inboxId, bo.inboxId] })
  const superAdmins = async () => (await viewOf(ada, group)).superAdmins
  const approved = [bot.inboxId, ada.inboxId, bo.inboxId].sort()

  const applying = await api.request('applyTemplate', { templateId })
  await api.mutate('updateTemplate', { templateId, superAdmins: [eve.inboxId], minVersion: '1.9.0' })
  expect((await steer(noor, 'approve', applying)).summary).toContain(`${ada.inboxId}, ${bo.inboxId}`)
  await api.ended(applying)
  expect(await superAdmins()).toEqual(approved)
  expect((await api.group(group)).minVersion).toBeNull()

  await ada.in(group.conversationId).removeSuperAdmin(bo.inboxId)
  await api.mutate('updateTemplate', { templateId, repairDrift: true })

  const repair = await nextRequest(api, bot, 'REPAIR_DRIFT')
  await expect(steer(api, 'approve', repair)).rejects.toMatchObject(FORBIDDEN)
  expect(await superAdmins()).not.toContain(bo.inboxId)

  await api.mutate('updateTemplate', { templateId, superAdmins: [ada.inboxId, bo.inboxId], minVersion: null })
  await api.ended(await steer(noor, 'approve', await api.request('applyTemplate', { templateId })))
  expect((await reportOf(api, repair)).status).toBe('CANCELLED')
  await ada.in(group.conversationId).removeSuperAdmin(bo.inboxId)
  await expect.poll(superAdmins).toEqual(approved)
})

test('an owner cannot become their own second operator, or turn approval off alone', async ({ reeve, api, bot }) => {
  const { communityId } = bot
  // With an owner of the deployment, Noor is not the community's last.
  const owner = { name: 'Olive', email: 'olive@example.com', password: 'a long enough password' }
  await fetch(`${reeve.url}/auth/setup`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ ...owner, token: reeve.setupLink?.split('=')[1] }),
  })
  const early = await invite(api, bot, 'ADMIN')
  const noor = await requireApproval(reeve.url, api, bot)
  expect((await join(reeve.url, early.secret)).status).toBe(403)

  const again = await invite(noor, bot, 'ADMIN', 'Not Noor')
  expect(again.awaitsApproval).toBe(true)
  expect(await (await join(reeve.url, again.secret)).json()).toMatchObject({
    message: expect.stringContaining('approved'),
  })
  const admission = await nextRequest(api, bot, 'ADMIT_OPERATOR')
  await expect(steer(noor, 'approve', admission)).rejects.toMatchObject(FORBIDDEN)
  expect((await join(reeve.url, (await invite(noor, bot, 'MODERATOR')).secret)).status).toBe(200)

  const operators = await api.all<{ id: string; name: string }>('community', communityId, 'operators', 'id name')
  const operatorId = operators.find(({ name }) => name === 'Noor')?.id
  await expect(api.mutate('removeOperator', { communityId, operatorId })).rejects.toThrow(/Nobody would be left/)

  await api.ended(await steer(api, 'approve', admission))
  expect((await join(reeve.url, again.secret)).status).toBe(200)
  expect((await join(reeve.url, again.secret)).status).toBe(403)

  const turningOff = await noor.request('setApprovalRequired', { communityId, required: false })
  await expect(steer(noor, 'approve', turningOff)).rejects.toMatchObject(FORBIDDEN)
  expect(await api.read('community', communityId, 'requiresApproval')).toEqual({ requiresApproval: true })
  await api.ended(await steer(api, 'approve', turningOff))
  expect(await api.read('community', communityId, 'requiresApproval')).toEqual({ requiresApproval: false })

  await api.mutate('removeOperator', { communityId, operatorId })
  await expect(noor.query('{ viewer { name } }')).rejects.toMatchObject({ code: 'UNAUTHENTICATED' })
})

test('an operator of one community joins another with the sign-in that they have', async ({ reeve, api, bot }) => {
  const [noor, other] = [await newOwner(reeve.url, api, bot, 'Noor'), await api.createBot()]
  const accept = (token: string) =>
    noor.signedIn('mutation ($token: String!) { acceptOperatorInvite(input: { token: $token }) { id } }', { token })
  const { secret } = await invite(api, other, 'VIEWER')

  expect((await accept((await invite(api, bot, 'ADMIN')).secret)).errors[0].message).toMatch(/already an operator/)
  await expect(noor.mutate('acceptOperatorInvite', { token: secret })).rejects.toMatchObject(FORBIDDEN)
  expect((await accept(secret)).data).toEqual({ acceptOperatorInvite: { id: other.communityId } })

  const { data } = await noor.signedIn('{ communities { nodes { viewerRole } } }', {})
  expect(data.communities.nodes).toEqual([{ viewerRole: 'OWNER' }, { viewerRole: 'VIEWER' }])
})
