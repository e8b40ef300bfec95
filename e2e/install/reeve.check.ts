import { chownSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { endProcess, freePort, openMembers, READY, scratchDir, spawnTethered } from '@reeve/testkit'
import { expect, onTestFinished, test } from 'vitest'
import { apiOf } from '../api.fixture.ts'
import { expectPages } from '../deployment/pages.fixture.ts'
import { expectConversation } from '../stack.fixture.ts'
import { CHECKOUT, install, newProject, PLAIN_PATH, pack, run } from './outside.fixture.ts'

const NOBODY = 65534
const OWN_UID = process.getuid?.() ?? 0
const USERS = OWN_UID === 0 ? [0, NOBODY] : [OWN_UID]
const WHO = OWN_UID === 0 ? 'root and an ordinary user' : 'this user (run the check as root to try root too)'

/** With the embedded database, queue and network, and with no setting but ports, a data directory and a key. */
async function expectMainJob(reeve: string, uid: number): Promise<void> {
  const { path: home, remove } = scratchDir()
  onTestFinished(remove)
  const user = uid === OWN_UID ? {} : { uid, gid: uid }
  if (user.uid) chownSync(home, uid, uid)
  const [port, relayPort, apiKey] = [await freePort(), await freePort(), 'k'.repeat(32)]
  const env = {
    ...{ PATH: PLAIN_PATH, HOME: home, REEVE_DATA_DIR: home, REEVE_BOOTSTRAP_API_KEY: apiKey },
    ...{ REEVE_PORT: String(port), REEVE_RELAY_PORT: String(relayPort) },
  }
  const started = spawnTethered([reeve, 'start'], { cwd: home, env, ...user })
  onTestFinished(() => endProcess(started, 'SIGTERM'))
  await started.printed(READY)
  const url = `http://127.0.0.1:${port}`
  expect(started.output()).toContain(`${url}/setup/#token=`)
  expect(statSync(join(home, 'master.key')).uid).toBe(uid)
  await expectPages(url)

  const members = openMembers(`http://127.0.0.1:${relayPort}`)
  onTestFinished(members.close)
  const api = apiOf(url, apiKey)
  const [ada, bo, bot] = await Promise.all([members.create(), members.create(), api.createBot()])
  const group = await api.createGroup(bot, [ada, bo])
  await expectConversation(api, group, ada)
  await api.perform('banMember', { communityId: bot.communityId, member: bo.inboxId, reason: 'Spam' })
  expect((await ada.in(group.conversationId).view()).members).toEqual([ada.inboxId, bot.inboxId].sort())

  const doctor = spawnTethered([reeve, 'doctor'], { cwd: home, env, ...user })
  expect(await doctor.exited, doctor.output()).toBe(0)
  expect(doctor.output()).toContain('It is built.')
  await endProcess(started, 'SIGTERM')
  expect(await started.exited).toBe(0)
}

async function gitUrl(): Promise<string> {
  return `git+${pathToFileURL(CHECKOUT)}#${await run(CHECKOUT, ['git', 'rev-parse', 'HEAD'])}`
}

// npm takes another road for each of the four.
test.for([
  ['the tarball', 'in a project'],
  ['the tarball', 'globally'],
  ["the last commit's git URL", 'in a project'],
  ["the last commit's git URL", 'globally'],
])(`%s, installed %s, governs a group for ${WHO}`, async ([source, place]) => {
  const dir = newProject()
  const isGlobal = place === 'globally'
  const from = await (source === 'the tarball' ? pack(dir) : gitUrl())
  await install(dir, from, ...(isGlobal ? ['--global', '--prefix', dir] : []))
  const reeve = join(dir, isGlobal ? 'bin' : 'node_modules/.bin', 'reeve')

  const { version } = JSON.parse(readFileSync(join(CHECKOUT, 'package.json'), 'utf8'))
  expect(await run(dir, [reeve, '--version'])).toBe(version)
  for (const uid of USERS) await expectMainJob(reeve, uid)
})
