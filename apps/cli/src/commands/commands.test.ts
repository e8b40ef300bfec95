import { copyFileSync, existsSync, readFileSync, renameSync } from 'node:fs'
import { join } from 'node:path'
import { withClient } from '@reeve/postgres'
import { createDatabase, scratchDir, spawnReeve, startReeve } from '@reeve/testkit'
import { expect, onTestFinished, test } from 'vitest'

type Environment = Record<string, string | undefined>

/** The exit code, and the last line that the command printed, as JSON. */
async function run(env: Environment, line: string): Promise<[number | null, Record<string, string>]> {
  const command = spawnReeve([...line.split(' '), '--json'], env)
  return [await command.exited, JSON.parse(command.output().trim().split('\n').at(-1) ?? '')]
}

const check = (name: string, status: string) => expect.objectContaining({ name, status })

test('the commands work beside a running Reeve on its embedded database, and a rotation survives a crash', async () => {
  const scratch = scratchDir()
  onTestFinished(scratch.remove)
  const reeve = await startReeve({ dataDir: scratch.path })
  onTestFinished(reeve.dispose)
  const { env } = reeve
  const post = (path: string, body: object, key = '') =>
    fetch(reeve.url + path, {
      method: 'POST',
      headers: { 'content-type': 'application/json', authorization: `Bearer ${key}` },
      body: JSON.stringify(body),
    })
  const signIn = async (password = '') =>
    (await post('/auth/sign-in/email', { email: 'ada@example.org', password })).status
  await post('/graphql', { query: 'mutation { createCommunity(input: { name: "Harbour" }) { id } }' }, reeve.apiKey)

  const [, owner] = await run(env, 'owner create --email ada@example.org --name Ada')
  expect(await signIn(owner.password)).toBe(200)
  const [, reset] = await run(env, 'password reset --email ada@example.org')
  expect([await signIn(owner.password), await signIn(reset.password)]).toEqual([401, 200])

  const [, key] = await run(env, 'key create --name Billing --role moderator --scopes members.manage --days 7')
  const permissions = async () =>
    (await post('/graphql', { query: '{ communities { nodes { permissions } } }' }, key.secret)).json()
  expect(await permissions()).toMatchObject({
    data: { communities: { nodes: [{ permissions: ['community.enter', 'community.read', 'members.manage'] }] } },
  })

  const file = join(scratch.path, 'master.key')
  copyFileSync(file, `${file}.old`)
  expect(await run(env, 'master-key rotate')).toEqual([0, { ok: true, changed: true, file }])
  const rotated = readFileSync(file, 'utf8')
  expect(rotated).not.toBe(readFileSync(`${file}.old`, 'utf8'))

  // As a crash leaves it between the database's change and the file's.
  renameSync(file, `${file}.next`)
  renameSync(`${file}.old`, file)
  const healthy = ['database', 'master key', 'network', 'worker', 'owner'].map((name) => check(name, 'ok'))
  expect(await run(env, 'doctor')).toEqual([0, { ok: true, checks: expect.arrayContaining(healthy) }])
  await withClient(reeve.databaseUrl, (client) => client.query(`UPDATE "AuditHead" SET mac = 'forged'`))
  await reeve.stop()

  expect(await run(env, 'audit verify')).toMatchObject([
    1,
    { ok: false, communities: [{ name: 'Harbour', intact: false }] },
  ])
  expect([readFileSync(file, 'utf8'), existsSync(`${file}.next`)]).toEqual([rotated, false])
})

test('a master key from the environment is replaced by the one given, and only then does the old one fail', async () => {
  const [old, next] = ['1'.repeat(64), '2'.repeat(64)]
  const env = { DATABASE_URL: await createDatabase(), REEVE_MASTER_KEY: old }
  expect(await run(env, 'audit verify')).toEqual([0, { ok: true, communities: [] }])

  expect(await run({ ...env, REEVE_NEW_MASTER_KEY: next }, 'master-key rotate')).toEqual([
    0,
    { ok: true, changed: true },
  ])

  expect(await run({ ...env, REEVE_NEW_MASTER_KEY: next }, 'master-key rotate')).toEqual([
    0,
    { ok: true, changed: false },
  ])
  expect(await run(env, 'doctor')).toEqual([
    1,
    { ok: false, checks: expect.arrayContaining([check('master key', 'failed')]) },
  ])
})

test('a misused command exits with 2 and says what is wrong', async () => {
  expect(await run({}, 'key create --name Billing')).toEqual([
    2,
    { ok: false, error: expect.stringContaining('--role is missing') },
  ])
  expect(await run({}, 'doctor --fix')).toEqual([2, { ok: false, error: expect.stringContaining("'--fix'") }])

  const help = spawnReeve(['owner', 'create', '--help'], {})
  expect([await help.exited, help.output()]).toEqual([0, expect.stringContaining('--password-stdin')])
})
