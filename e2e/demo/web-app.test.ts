import { addressOf, generateWalletKey, signWithWallet } from '@reeve/engine'
import { freePort, type RunningReeve, startReeve } from '@reeve/testkit'
import { expect } from 'vitest'
import { apiOf } from '../api.fixture.ts'
import { test as base } from '../browser/browser.fixture.ts'
import { serveWebApp } from './web-app.fixture.ts'

const test = base.extend<{ reeve: RunningReeve }>({
  // biome-ignore lint/correctness/noEmptyPattern: Vitest reads a fixture's needs from this pattern.
  async reeve({}, use) {
    const reeve = await startReeve({ env: { REEVE_RELAY_WEB_PORT: String(await freePort()) } })
    await use(reeve)
    await reeve.dispose()
  },
})

test('the official browser SDK joins a group over gRPC-web, hears it on a stream, and is moderated', async ({
  page,
  reeve,
}) => {
  const relayUrl = `http://127.0.0.1:${reeve.env.REEVE_RELAY_WEB_PORT}`
  const app = await serveWebApp(relayUrl)
  const api = apiOf(reeve.url, reeve.apiKey)
  const walletKey = generateWalletKey()
  const requested = new Set<string>()
  page.on('request', (request) => requested.add(request.url()))
  await page.exposeFunction('sign', (text: string) => [...signWithWallet(walletKey, text)])
  await page.goto(app.url)

  // As text, since Vitest would rewrite the import.
  const inboxId = await page.evaluate<string>(`(async () => {
    const { Client, IdentifierKind } = await import('/sdk.js')
    const signer = {
      type: 'EOA',
      getIdentifier: () => ({ identifier: '${addressOf(walletKey)}', identifierKind: IdentifierKind.Ethereum }),
      signMessage: async (text) => Uint8Array.from(await sign(text)),
    }
    const options = { env: 'local', apiUrl: '${relayUrl}', disableDeviceSync: true, dbPath: null }
    const client = await Client.create(signer, options)
    globalThis.heard = []
    await client.conversations.stream({ onValue: (group) => { globalThis.group = group } })
    return client.inboxId
  })()`)

  const bot = await api.createBot()
  const group = await api.createGroup(bot, [{ inboxId }])
  await expect.poll(() => page.evaluate('globalThis.group?.id')).toBe(group.conversationId)
  await page.evaluate('group.stream({ onValue: ({ content }) => heard.push(content) }).then(() => {})')
  await api.perform('sendMessage', { groupId: group.id, text: 'Hello, browser' })
  await expect.poll(() => page.evaluate('heard')).toContain('Hello, browser')

  const trigger = { keywords: { words: ['gold'] } }
  await api.mutate('createRule', { communityId: bot.communityId, name: 'No gold', trigger, actions: ['DELETE'] })
  const messageId = await page.evaluate('group.sendText("Cheap gold")')
  await expect.poll(() => api.messages(group)).toContainEqual({ messageId, senderInboxId: inboxId, text: 'Cheap gold' })
  const shown = `group.messages().then((all) => all.find(({ id }) => id === '${messageId}').contentType.typeId)`
  await expect.poll(() => page.evaluate(shown)).toBe('deletedMessage')

  expect([...requested]).toContain(`${relayUrl}/xmtp.mls.api.v1.MlsApi/SubscribeGroupMessages`)
  expect(new Set([...requested].map((url) => new URL(url).origin))).toEqual(new Set([app.url, relayUrl]))
  expect(app.refused).toEqual([])
})
