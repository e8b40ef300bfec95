import { addressOf, generateWalletKey, toHex } from '@reeve/engine'
import { expect } from 'vitest'
import { expectConversation, sql, test } from '../stack.fixture.ts'
import { importBot, usageOf } from './bots.fixture.ts'

test('a new wallet gets the inbox that an official client would give it', async ({ api, bot, member }) => {
  const walletKey = generateWalletKey()

  const imported = await importBot(api, bot.communityId, ` 0x${toHex(walletKey).toUpperCase()}\n`)

  expect(imported.address).toBe(addressOf(walletKey))
  expect((await member({ walletKey })).inboxId).toBe(imported.inboxId)
})

test('a wallet with an inbox keeps it, and its other devices outlast a rotation', async ({ api, bot, member }) => {
  const walletKey = generateWalletKey()
  const [ada, owner] = await Promise.all([member(), member({ walletKey })])

  const imported = await importBot(api, bot.communityId, toHex(walletKey))
  const group = await api.createGroup(imported, [ada])
  await api.perform('rotateBotInstallation', { botId: imported.id })

  expect(imported.inboxId).toBe(owner.inboxId)
  expect(await usageOf(api, imported)).toEqual({ installations: 2, identityUpdates: 4 })
  await expectConversation(api, group, ada)
  await expectConversation(api, group, owner)
})

test('a key is imported once, a malformed one never, and none is repeated anywhere', async ({ reeve, api, bot }) => {
  const key = toHex(generateWalletKey())
  const imported = await importBot(api, bot.communityId, key)
  const elsewhere = await api.createBot()

  const refusals = []
  for (const walletKey of [key, key.slice(1), `${key}0`, `${key.slice(1)}g`, '0'.repeat(64), 'f'.repeat(64), '']) {
    refusals.push(await importBot(api, elsewhere.communityId, walletKey).catch((error) => error))
  }
  // GraphQL's own complaints about a request quote its variables.
  refusals.push(await api.mutate('createBot', { name: 'No community', walletKey: key }).catch((error) => error))

  expect(refusals.map(({ code }) => code)).toEqual(refusals.map(() => 'BAD_INPUT'))
  expect(await usageOf(api, imported)).toEqual({ installations: 1, identityUpdates: 1 })
  const said = [
    refusals.map(({ message }) => message),
    reeve.output(),
    await api.audit(bot),
    await sql(reeve, 'SELECT b::text FROM "Bot" b'),
  ]
  expect(JSON.stringify(said)).not.toContain(key.slice(8, 40))
})
