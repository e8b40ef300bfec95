import { expect } from 'vitest'
import { test } from '../stack.fixture.ts'
import { attachedTemplate, viewOf } from './fleet.fixture.ts'

test('bad input to a fleet mutation is refused with its cause, and changes nothing', async ({ api, bot, member }) => {
  const { communityId, id: botId } = bot
  const [ada, foreignBot] = await Promise.all([member(), api.createBot()])
  const [group, loose, foreign] = await Promise.all([bot, bot, foreignBot].map((each) => api.createGroup(each, [ada])))
  const groupId = group.id
  const templateId = await attachedTemplate(api, bot, [group], {})
  const unattached = await attachedTemplate(api, bot, [], { name: 'Unused' })
  const { id: operationId } = await api.perform('applyTemplate', { templateId })
  const single = await api.perform('updateGroup', { groupId })

  const template = { communityId, name: 'New' }
  const rotation = { communityId, from: bot.inboxId, to: ada.inboxId, giveUpControl: true }
  const rollout = { communityId, version: '1.9.0' }
  const field = { field: 'rent', value: '40' }
  const stranger = `0x${'12'.repeat(20)}`
  const everything = async () => [
    await viewOf(ada, group),
    await api.audit(bot),
    await api.read(
      'community',
      communityId,
      'operations { totalCount } templates { nodes { name minVersion admins } }',
    ),
  ]
  const before = await everything()

  for (const [name, input, code, words] of [
    ['updateGroup', { groupId, imageUrl: 'x'.repeat(2049) }, 'BAD_INPUT', 'limit of 2048'],
    ['updateGroup', { groupId, appData: 'x'.repeat(8193) }, 'BAD_INPUT', 'limit of 8192'],
    ['updateGroup', { groupId, disappearAfterSeconds: -1 }, 'BAD_INPUT', 'negative'],
    ['updateGroup', { groupId, customFields: [field, field] }, 'BAD_INPUT', 'twice'],
    ['updateGroup', { groupId, customFields: [{ ...field, field: '' }] }, 'BAD_INPUT', 'empty'],
    ['sendMessage', { groupId, text: 'Hi', needsVersion: '2.0.0' }, 'VERSION_ABOVE_BOT', '1.10.0'],
    ['addMembers', { groupId, members: [ada.inboxId], minVersion: '1.9' }, 'BAD_INPUT', 'three numbers'],
    ['removeMembers', { groupId, members: [ada.inboxId], minVersion: '2.0.0' }, 'VERSION_ABOVE_BOT', '1.10.0'],
    ['createTemplate', { ...template, name: ' ' }, 'BAD_INPUT', 'empty'],
    ['createTemplate', { ...template, name: 'Unused' }, 'BAD_INPUT', 'already a template'],
    ['createTemplate', { ...template, admins: ['ada.eth'] }, 'BAD_INPUT', 'neither'],
    ['createTemplate', { ...template, superAdmins: [stranger] }, 'NOT_FOUND', 'not registered'],
    ['createTemplate', { ...template, minVersion: '1.11.0' }, 'VERSION_ABOVE_BOT', '1.10.0'],
    ['createTemplate', { ...template, minVersion: `1.${'9'.repeat(30)}.0` }, 'BAD_INPUT', 'three numbers'],
    ['createTemplate', { ...template, policies: [{ action: 'ADD_ADMIN', option: 'ALLOW' }] }, 'BAD_INPUT', 'ALLOW'],
    ['updateTemplate', { templateId, name: 'Unused', admins: [ada.inboxId] }, 'BAD_INPUT', 'already a template'],
    ['updateTemplate', { templateId, minVersion: '' }, 'BAD_INPUT', 'three numbers'],
    ['deleteTemplate', { templateId: 'no\0such' }, 'NOT_FOUND', 'no template'],
    ['attachTemplate', { templateId, groupIds: [loose.id, foreign.id] }, 'NOT_FOUND', 'no group'],
    ['detachTemplate', { templateId, groupIds: [groupId, 'no\0such'] }, 'NOT_FOUND', 'no group'],
    ['applyTemplate', { templateId, groupIds: [loose.id] }, 'BAD_INPUT', 'not attached'],
    ['applyTemplate', { templateId: unattached }, 'BAD_INPUT', 'Attach the template'],
    ['mendWarning', { groupId, kind: 'ONE_SUPER_ADMIN' }, 'BAD_INPUT', 'member: is needed'],
    ['mendWarning', { groupId, kind: 'SUPER_ADMIN_NOT_MEMBER', member: bot.inboxId }, 'NOT_FOUND', 'no such warning'],
    ['rotateSuperAdmin', { groupId, from: ada.inboxId, to: ada.address }, 'BAD_INPUT', 'someone else'],
    ['rotateSuperAdminInGroups', { ...rotation, to: bot.inboxId }, 'BAD_INPUT', 'someone else'],
    ['rotateSuperAdminInGroups', { ...rotation, from: ada.inboxId, to: bot.inboxId }, 'BAD_INPUT', 'not a super admin'],
    ['rotateSuperAdminInGroups', { ...rotation, to: stranger }, 'NOT_FOUND', 'not registered'],
    ['rotateSuperAdminInGroups', { ...rotation, groupIds: [foreign.id] }, 'NOT_FOUND', 'no group'],
    ['rotateSuperAdminInGroups', { ...rotation, startAt: '2999-01-01T00:00:00Z' }, 'BAD_INPUT', 'within a year'],
    ['rotateSuperAdminInGroups', { ...rotation, startAt: 'Friday' }, 'BAD_INPUT', 'startAt'],
    ['rollOutMinVersion', { ...rollout, version: '1.11.0' }, 'VERSION_ABOVE_BOT', '1.10.0'],
    ['rollOutMinVersion', { ...rollout, groupIds: [] }, 'VERSION_NOT_RAISED', 'None of these groups'],
    ['rollOutMinVersion', { ...rollout, waveSize: 0 }, 'BAD_INPUT', 'at least 1'],
    ['rollOutMinVersion', { ...rollout, graceSeconds: -1 }, 'BAD_INPUT', 'negative'],
    ['rollOutMinVersion', { ...rollout, announcement: '' }, 'BAD_INPUT', 'empty'],
    ['removeLaggards', { operationId, members: [ada.inboxId] }, 'NOT_FOUND', 'no rollout'],
    ['approveOperation', { operationId }, 'BAD_INPUT', 'not waiting'],
    ['pauseOperation', { operationId: single.id }, 'BAD_INPUT', 'many groups'],
    ['resumeOperation', { operationId }, 'ALREADY_DONE', 'already ended'],
    ['cancelOperation', { operationId }, 'ALREADY_DONE', 'already ended'],
    ['cancelOperation', { operationId: 'no\0such' }, 'NOT_FOUND', 'no operation'],
    ['setApprovalRequired', { communityId, required: true }, 'BAD_INPUT', 'Invite an admin'],
    ['inviteOperator', { communityId, name: 'a\0b', role: 'ADMIN' }, 'BAD_INPUT', 'control characters'],
    ['removeOperator', { communityId, operatorId: 'no\0such' }, 'NOT_FOUND', 'no operator'],
    ['setStandbyBot', { botId, standbyBotId: botId }, 'BAD_INPUT', 'another bot'],
    ['handOverBot', { botId, toBotId: foreignBot.id }, 'NOT_FOUND', 'no bot'],
    ['rotateBotInstallation', { botId: 'no\0such' }, 'NOT_FOUND', 'no bot'],
    ['leaveGroup', { groupId, giveUpControl: true }, 'LAST_SUPER_ADMIN', 'super admin'],
  ] as const) {
    const refusal = { code, message: expect.stringContaining(words) }
    await expect.soft(api.mutate(name, input), `${name}: ${words}`).rejects.toMatchObject(refusal)
  }

  expect(await everything()).toEqual(before)
  expect(await api.all('template', templateId, 'groups', 'id')).toEqual([{ id: groupId }])
})
