import { pruneInvitations, pruneOperations } from '@reeve/core'
import { expect } from 'vitest'
import { openCoreOf } from '../../apps/api/src/graphql/answer-here.fixture.ts'
import { ban, membersSeenBy } from '../sanctions/sanctions.fixture.ts'
import { sql, test } from '../stack.fixture.ts'

test('old operations and invitations go, but not what undoing, approvals or a replayed welcome need', async ({
  reeve,
  api,
  bot,
  member,
}) => {
  const [core, ada, bo] = await Promise.all([openCoreOf(reeve), member(), member()])
  const { communityId } = bot
  const { id: groupId, conversationId } = await api.createGroup(bot, [ada, bo])
  const { id: templateId } = await api.mutate<{ id: string }>('createTemplate', { communityId, name: 'House rules' })
  await api.mutate('attachTemplate', { templateId })
  await ada.sendDm(bot.inboxId, 'Hello')
  const operations = {
    renamed: await api.perform('updateGroup', { groupId, name: 'Beds' }),
    appliedFirst: await api.perform('applyTemplate', { templateId }),
    appliedLast: await api.perform('applyTemplate', { templateId }),
    banned: await ban(api, bot, bo.inboxId),
    waiting: await api.request('sendMessage', { groupId, text: 'Later', needsVersion: '1.10.0' }),
  }
  const invitations = () => sql(reeve, `SELECT FROM "Invitation" WHERE status = 'ACCEPTED' AND conversation IS NULL`)
  await expect.poll(invitations).toHaveLength(1)
  async function leftAfter(days: number) {
    await sql(
      reeve,
      `UPDATE "Operation" SET "finishedAt" = "finishedAt" - interval '${days} days';
       UPDATE "Invitation" SET "receivedAt" = "receivedAt" - interval '${days} days';
       UPDATE "KeyPackage" SET "createdAt" = "createdAt" - interval '${days} days'`,
    )
    await Promise.all([pruneOperations(core), pruneInvitations(core)])
    const left = await Promise.all(
      Object.entries(operations).map(async ([name, { id }]) => (await api.operation(id)) && name),
    )
    return left.filter(Boolean)
  }

  expect(await leftAfter(89)).toEqual(Object.keys(operations))
  expect(await leftAfter(2)).toEqual(['appliedLast', 'banned', 'waiting'])
  expect(await sql(reeve, `SELECT FROM "Operation" WHERE kind = 'CONFORM_TO_TEMPLATE'`)).toHaveLength(1)
  expect(await invitations()).toHaveLength(1)
  await sql(reeve, `DELETE FROM "KeyPackage" WHERE "createdAt" < now() - interval '90 days'`)
  await pruneInvitations(core)
  expect(await invitations()).toEqual([])

  await api.perform('unbanMember', { communityId, member: bo.inboxId, addBack: true })
  await expect.poll(() => membersSeenBy(ada, { conversationId })).toContain(bo.inboxId)
})
