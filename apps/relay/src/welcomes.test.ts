import { Code } from '@connectrpc/connect'
import { expect, test } from 'vitest'
import { labelOf, openRelay } from './relay.fixture.ts'

const installationKey = new Uint8Array(32).fill(1)

function welcome(kind: 'v1' | 'pointer', label: string, changes = {}) {
  const value = { installationKey, data: Buffer.from(`#${label}`), hpkePublicKey: Uint8Array.of(2), ...changes }
  return { kind: { case: kind, value } }
}

test('welcomes and pointers are stored once each and come back as what they are', async () => {
  const { mls } = await openRelay()
  const welcomes = [
    welcome('v1', 'from an old client'),
    welcome('pointer', 'pointer', { algorithm: 2 }),
    welcome('v1', 'pointed at', { algorithm: 3, hpkePublicKey: new Uint8Array() }),
  ]

  await mls.sendWelcomeMessages({ welcomes })
  await mls.sendWelcomeMessages({ welcomes })

  const page = await mls.queryWelcomeMessages({ topic: installationKey, paging: { direction: 1 } })
  expect(page.welcomes.map(({ kind }) => [kind.case, labelOf(kind.value?.data), kind.value?.algorithm])).toEqual([
    ['v1', 'from an old client', 1],
    ['pointer', 'pointer', 2],
    ['v1', 'pointed at', 3],
  ])
})

test('a malformed welcome or subscription is refused with its cause', async () => {
  const { mls } = await openRelay()
  const refused = (call: Promise<unknown>, cause: string) =>
    expect(call).rejects.toMatchObject({ code: Code.InvalidArgument, rawMessage: expect.stringContaining(cause) })
  const send = (one: object) => mls.sendWelcomeMessages({ welcomes: [one] })

  await refused(send({}), 'no known kind')
  await refused(send(welcome('v1', '', { data: new Uint8Array() })), 'is empty')
  await refused(send(welcome('v1', 'a', { hpkePublicKey: new Uint8Array() })), 'no HPKE public key')
  await refused(send(welcome('v1', 'a', { installationKey: new Uint8Array() })), 'installation key is missing')
  await refused(send(welcome('pointer', 'a', { algorithm: 1 })), 'X-Wing')
  await refused(Array.fromAsync(mls.subscribeWelcomeMessages({})), 'no filters')
})
