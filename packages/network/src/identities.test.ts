import { createKeyPackage, generateWalletKey, signGrant, signRevocation, toHex } from '@reeve/engine'
import { newcomer, numbered } from '@reeve/relay/fixture'
import { expect, test } from 'vitest'
import { openNetwork, scriptedNode, throughProxy } from './network.fixture.ts'

const ada = newcomer()
const now = new Date()
const signature = { accountId: 'eip155:1:0x0', blockNumber: 1n, signature: Uint8Array.of(1), hash: Uint8Array.of(2) }

test('a registered inbox is found among many that are not', async () => {
  const { network, faults } = await throughProxy()
  const keyPackage = await createKeyPackage(ada.installation, now)
  await network.uploadKeyPackage(keyPackage.bytes)
  await network.publishIdentityUpdate(ada.registration)
  const all = [...numbered(50).map(() => newcomer()), ada, ada]

  const inboxes = await network.findInboxes(all.map(({ address }) => address))
  const logs = await network.fetchIdentityUpdates(new Map(all.map(({ inboxId }) => [inboxId, 0n])))
  const packages = await network.fetchKeyPackages(all.map(({ installation }) => installation.installationId))

  expect(inboxes).toEqual(new Map([[ada.address, ada.inboxId]]))
  expect(logs.size).toBe(51)
  expect([...logs.values()].flat().map(({ bytes }) => toHex(bytes))).toEqual([toHex(ada.registration)])
  expect(faults.calls('GetIdentityUpdates')).toBe(2)
  expect([...packages].map(([id, bytes]) => [id, toHex(bytes)])).toEqual([
    [ada.installation.installationId, toHex(keyPackage.bytes)],
  ])
})

test('an update whose reply was lost, or that is sent again, is no error and is logged once', async () => {
  const { network, faults } = await throughProxy()
  void faults.fail('PublishIdentityUpdate', { times: 2, when: 'after' })

  await network.publishIdentityUpdate(ada.registration)
  await network.publishIdentityUpdate(signRevocation({ ...ada, installationId: ada.installation.installationId, now }))
  await network.publishIdentityUpdate(ada.registration)

  expect((await network.fetchIdentityUpdates(new Map([[ada.inboxId, 0n]]))).get(ada.inboxId)).toHaveLength(2)
})

test('a forged update is refused for good', async () => {
  const { network } = await throughProxy()
  await network.publishIdentityUpdate(ada.registration)

  const forged = signGrant({ walletKey: generateWalletKey(), installation: ada.installation, now })

  await expect(network.publishIdentityUpdate(forged)).rejects.toMatchObject({ passing: false })
})

test.for([
  { fault: 'is missing', logs: [] },
  { fault: 'goes backwards', logs: [{ inboxId: ada.inboxId, entries: [{ sequenceId: 3n }] }] },
])('an identity log that $fault is not trusted', async ({ logs }) => {
  const url = await scriptedNode({ getIdentityUpdates: () => ({ logs }) })

  const fetching = openNetwork({ url, retryForMs: 0 }).fetchIdentityUpdates(new Map([[ada.inboxId, 3n]]))

  await expect(fetching).rejects.toMatchObject({ passing: true, message: expect.stringContaining('identity log') })
})

test("a smart wallet gets the node's verdict, and an outage of the chain is not a verdict", async () => {
  const verdicts = [{ isValid: true }, { isValid: false }, { isValid: false, error: 'no route to the chain' }]
  const url = await scriptedNode({ verifySmartContractWalletSignatures: () => ({ verdicts: verdicts.splice(0, 1) }) })
  const { verifySmartWallet } = openNetwork({ url, retryForMs: 0 })

  expect(await verifySmartWallet(signature)).toBe(true)
  expect(await verifySmartWallet(signature)).toBe(false)
  await expect(verifySmartWallet(signature)).rejects.toMatchObject({ passing: true })
})
