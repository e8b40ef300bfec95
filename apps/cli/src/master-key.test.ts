import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { asInboxId } from '@reeve/engine'
import { connectNetwork } from '@reeve/network'
import { startRelayProcess } from '@reeve/testkit'
import { expect, onTestFinished, test } from 'vitest'
import { createBot, createGroup, newDataDir, postgresPid, refusal, started } from './start.fixture.ts'

test('a bot keeps one installation through 20 restarts, and a lost or wrong master key registers no other', {
  timeout: 600_000,
}, async () => {
  const relay = await startRelayProcess()
  onTestFinished(relay.stop)
  const network = connectNetwork({ url: relay.url })
  onTestFinished(() => network.close())
  const reeve = await started({ dataDir: newDataDir(), env: { REEVE_NETWORK: relay.url } })
  const bot = await createBot(reeve)
  const inboxId = asInboxId(bot.inboxId)
  const identityLog = async () => (await network.fetchIdentityUpdates(new Map([[inboxId, 0n]]))).get(inboxId)
  // One update creates the inbox and grants its installation. Another installation would take another.
  const registration = await identityLog()
  expect(registration).toHaveLength(1)

  for (let restart = 1; restart <= 20; restart++) {
    await (restart % 2 ? reeve.kill() : reeve.stop())
    await reeve.start()
  }
  await reeve.stop()

  const keyFile = join(reeve.dataDir, 'master.key')
  const key = readFileSync(keyFile, 'utf8')
  writeFileSync(keyFile, key.slice(0, 10))
  expect(await refusal(reeve.env)).toContain('is damaged')
  rmSync(keyFile)
  expect(await refusal(reeve.env)).toContain('master key that encrypts this database is missing')
  expect(await refusal({ ...reeve.env, REEVE_MASTER_KEY: 'ab'.repeat(32) })).toContain('master key is not the one')
  expect(existsSync(keyFile)).toBe(false)
  expect(() => postgresPid(reeve.dataDir)).toThrow('ENOENT')

  await reeve.start({ REEVE_MASTER_KEY: key })
  await createGroup(reeve, bot.id)
  expect(await identityLog()).toEqual(registration)
})
