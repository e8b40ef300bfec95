import { execFile } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { createClient } from '@reeve/client'
import { freePort } from '@reeve/testkit'
import { expect, onTestFinished } from 'vitest'
import type { Api, Bot } from '../api.fixture.ts'
import { test } from '../stack.fixture.ts'

const ROOT = join(import.meta.dirname, '..', '..')
const run = promisify(execFile)

const keyFor = async (api: Api, { communityId }: Bot, role: string) =>
  (await api.mutate<{ secret: string }>('createApiKey', { communityId, name: 'Shop', role }, 'secret')).secret

test("the integration guide's snippets do what it says", async ({ reeve, api, bot, member }) => {
  const blocks = [...readFileSync(join(ROOT, 'docs/integration.md'), 'utf8').matchAll(/^```(\w*)\n(.*?)^```$/gms)]
  const codeIn = (language: string) => blocks.flatMap(([, of, code]) => (of === language ? code : [])).join('\n')
  expect(new Set(blocks.map(([, language]) => language))).toEqual(new Set(['sh', 'ts']))
  const ada = await member()
  const wallet = ada.address.toLowerCase()
  const env = {
    PATH: process.env.PATH,
    REEVE_URL: reeve.url,
    REEVE_API_KEY: await keyFor(api, bot, 'OWNER'),
    WALLET: ada.address,
  }

  const program = await run(process.execPath, ['--input-type=module-typescript', '-e', codeIn('ts')], {
    cwd: ROOT,
    env,
  })
  const GROUP_ID = /GROUP_ID=(\S+)/.exec(program.stdout)?.[1] ?? ''
  const shell = await run('bash', ['-ec', codeIn('sh')], { env: { ...env, GROUP_ID } })

  expect(program.stdout.split('\n')).toEqual(
    expect.arrayContaining([
      expect.stringMatching(/^order-\d+: SUCCEEDED$/),
      `MEMBER ${wallet}`,
      `member.banned ${wallet}`,
      'The message: SUCCEEDED',
    ]),
  )
  expect(shell.stdout).toMatch(/"name":"Allotments".*"kind":"ADD_MEMBERS"/s)
  await expect.poll(() => api.roles({ id: GROUP_ID })).toHaveProperty(ada.inboxId, 'MEMBER')
})

test('the example adds who pays, removes who lapses, and hears of a ban', async ({ reeve, api, bot, member }) => {
  const [ada, bo] = await Promise.all([member(), member()])
  const { communityId } = bot
  const group = await api.createGroup(bot, [])
  const PORT = String(await freePort())
  const url = `http://127.0.0.1:${PORT}`
  const hook = { communityId, url: `${url}/reeve`, events: ['member.banned'] }
  const env = {
    ...{ PORT, REEVE_URL: reeve.url, GROUP_ID: group.id, PAYMENTS_TOKEN: 'from the provider' },
    REEVE_API_KEY: await keyFor(api, bot, 'MODERATOR'),
    REEVE_WEBHOOK_SECRET: (await api.mutate<{ secret: string }>('createWebhook', hook, 'secret')).secret,
  }
  let printed = ''
  const backend = execFile(process.execPath, [join(ROOT, 'examples/paid-membership/server.ts')], { env })
  onTestFinished(() => void backend.kill())
  backend.stdout?.on('data', (text) => (printed += text))
  await expect.poll(() => printed).toContain('Listening')
  async function notify(id: string, wallet: string, status: string, token = env.PAYMENTS_TOKEN) {
    const request = {
      method: 'POST',
      headers: { authorization: `Bearer ${token}` },
      body: JSON.stringify({ id, wallet, status }),
    }
    return (await fetch(`${url}/payments`, request)).status
  }

  expect(await notify('1', ada.address, 'paid', 'a guess')).toBe(401)
  expect(await Promise.all([notify('1', ada.address, 'paid'), notify('2', bo.address, 'paid')])).toEqual([200, 200])
  expect(await notify('2', bo.address, 'lapsed')).toBe(200)
  expect(await notify('2', bo.address, 'paid')).toBe(200)
  expect((await ada.in(group.conversationId).view()).members).toEqual([ada.inboxId, bot.inboxId].sort())

  await api.perform('banMember', { communityId, member: ada.inboxId, reason: 'Spam' })
  await expect.poll(() => printed).toContain(`${ada.address.toLowerCase()} was banned`)
  expect(await notify('3', ada.address, 'paid')).toBe(422)
  expect((await fetch(`${url}/reeve`, { method: 'POST', body: '{}' })).status).toBe(401)
})

test('the client walks pages, and tells how an operation ended or that it has not', async ({ reeve, api, bot }) => {
  const { communityId } = bot
  const client = createClient({ url: `${reeve.url}/graphql`, apiKey: reeve.apiKey })
  const { id: groupId } = await api.createGroup(bot, [])
  const names = ['A', 'B', 'C', 'D', 'E']
  for (const name of names) await client.mutate('createTemplate', { communityId, name }, { id: true })

  const listed = await Array.fromAsync(client.list('community', communityId, 'templates', { name: true }, { first: 2 }))
  expect(listed).toEqual(names.map((name) => ({ name })))
  await expect(client.list('community', groupId, 'bots', { id: true }).next()).rejects.toMatchObject({
    code: 'NOT_FOUND',
  })

  const failing = client.perform('addMembers', { groupId, members: ['ab'.repeat(32)] })
  await expect(failing).rejects.toMatchObject({ code: 'NOT_REGISTERED', cause: { status: 'FAILED' } })
  const startAt = new Date(Date.now() + 86_400_000).toISOString()
  const { id } = await client.mutate('rollOutMinVersion', { communityId, version: '1.9.0', startAt }, { id: true })
  await expect(client.waitForOperation(id, { timeoutMs: 200 })).rejects.toMatchObject({ code: 'TIMED_OUT' })
  const waiting = client.waitForOperation(id)
  await client.mutate('cancelOperation', { operationId: id }, { id: true })
  expect(await waiting).toMatchObject({ status: 'CANCELLED' })
})
