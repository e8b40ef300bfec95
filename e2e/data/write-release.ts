// `npm run fixture` runs this. It is a test so that it can build on the tests' own community with one of everything.
import { existsSync, mkdirSync, readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { openMembers, startReeve } from '@reeve/testkit'
import { TOTP } from 'otpauth'
import { expect, onTestFinished, test } from 'vitest'
import { buildWorld } from '../api/surface/world.fixture.ts'
import { apiOf } from '../api.fixture.ts'
import { promoted } from '../rosters/rosters.fixture.ts'
import { expectConversation, sql } from '../stack.fixture.ts'
import { run } from './data.fixture.ts'
import { RELEASE_KEY, RELEASES } from './release.fixture.ts'

const newest = readdirSync(join(import.meta.dirname, '../../prisma/migrations')).filter((name) => /^\d/.test(name))
const file = join(RELEASES, `${newest.sort().at(-1)}.reeve`)

test('writes a backup with something of every feature, named after the newest migration', async () => {
  expect(existsSync(file), `${file} is written already`).toBe(false)
  const reeve = await startReeve({ env: { REEVE_MASTER_KEY: RELEASE_KEY, REEVE_WEBHOOKS_ALLOW_PRIVATE: 'true' } })
  const members = openMembers(reeve.relayUrl)
  onTestFinished(async () => void (await Promise.all([members.close(), reeve.dispose()])))
  const api = apiOf(reeve.url, reeve.apiKey)
  const [ada, bo] = await Promise.all([members.create(), members.create()])
  const { bot, values, cookie, receiver, neighbourId } = await buildWorld(reeve, api, ada)
  const { communityId, id: botId } = bot
  const { groupId, caseId, rosterId, templateId, webhookId } = values

  await api.mutate('setRetention', { communityId, days: 3650 })
  const peer = await api.createBot({ communityId: neighbourId, name: 'Neighbour', invitations: 'ANYONE' })
  const standby = await api.createBot({ communityId, name: 'Deputy' })
  await api.perform('setStandbyBot', { botId, standbyBotId: standby.id })
  const group = await api.createGroup(bot, [ada, bo, peer])
  await api.mutate('addWitness', { groupId: group.id, witness: peer.inboxId })
  await api.mutate('appendRosterEvents', { rosterId, events: [promoted(peer)] })
  await api.mutate('addStarterRules', { communityId })
  await api.mutate('attachTemplate', { templateId, groupIds: [groupId] })
  await api.mutate('addCaseNote', { caseId, note: 'Seen before' })
  await api.mutate('addBanException', { communityId, member: ada.inboxId })
  await api.mutate('setLadder', { communityId, strikeSeconds: 86_400, steps: [] }, 'strikeSeconds')
  await api.mutate('rotateWebhookSecret', { webhookId, overlapSeconds: 3600 })
  const { id: ruleId } = await api.mutate<{ id: string }>('createRule', {
    communityId,
    name: 'Gone',
    trigger: values.trigger,
    actions: ['FLAG'],
  })
  await api.mutate('deleteRule', { ruleId, idempotencyKey: 'gone' })
  await ada.createGroup([bot.inboxId])
  await ada.sendDm(bot.inboxId, '/help')

  await bo.in(group.conversationId).send('To be erased')
  const messageId = await ada.in(group.conversationId).send('To be deleted')
  await expectConversation(api, group, ada)
  await api.mutate('imposeSanction', { communityId, kind: 'DELETE', groupId: group.id, member: ada.inboxId, messageId })
  await api.perform('banMember', { communityId, member: bo.inboxId, reason: 'Spam' })
  await api.mutate('eraseMember', { communityId, member: bo.inboxId }, 'remains { kind }')

  const asOperator = async (query: string) => {
    const headers = { cookie, origin: reeve.url, 'content-type': 'application/json' }
    const { data, errors } = await (
      await fetch(`${reeve.url}/graphql`, { method: 'POST', headers, body: JSON.stringify({ query }) })
    ).json()
    expect(errors).toBeUndefined()
    return data
  }
  const { startTotp } = await asOperator('mutation { startTotp(input: {}) { secret } }')
  await asOperator(`mutation { confirmTotp(input: { code: "${new TOTP(startTotp).generate()}" }) { __typename } }`)

  const busy = `SELECT id FROM "Operation" WHERE "finishedAt" IS NULL AND "groupId" IS NOT NULL AND NOT held`
  await expect.poll(() => sql(reeve, `SELECT FROM "Invitation" WHERE status = 'WAITING'`)).toHaveLength(1)
  await expect.poll(() => sql(reeve, 'SELECT FROM "RosterPeer" WHERE "heardAt" IS NOT NULL')).toHaveLength(2)
  await expect.poll(() => sql(reeve, busy)).toEqual([])
  // A later release must not find work that dials out.
  await api.mutate('updateWebhook', { webhookId, enabled: false })
  receiver.close()
  await reeve.stop()

  mkdirSync(RELEASES, { recursive: true })
  expect(await run(reeve.env, 'backup', file)).toMatchObject({ code: 0, stopped: true })
  expect(statSync(file).size).toBeLessThan(300_000)
})
