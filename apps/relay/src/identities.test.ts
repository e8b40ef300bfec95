import { BinaryWriter, WireType } from '@bufbuild/protobuf/wire'
import { Code } from '@connectrpc/connect'
import { generateInstallation, generateWalletKey, inboxIdFor, signGrant, signRevocation } from '@reeve/engine'
import { expect, test } from 'vitest'
import { type Newcomer, newcomer, numbered, openRelay, type TestRelay } from './relay.fixture.ts'

const now = new Date()

function grant({ walletKey, inboxId }: Newcomer): Uint8Array {
  return signGrant({ walletKey, installation: generateInstallation(inboxId), now })
}

async function logOf({ identity }: TestRelay, inboxId: string, after = 0n) {
  return (await identity.getIdentityUpdates({ queries: [{ inboxId, after }] })).logs[0]?.entries ?? []
}

test('an inbox is found by its wallet, and its log goes on after a restart', async () => {
  const before = await openRelay()
  const [ada, stranger] = [newcomer(), newcomer()]
  await before.identity.publishIdentityUpdate({ update: ada.registration })
  await before.stop()

  const relay = await openRelay({ databaseUrl: before.databaseUrl })
  const update = grant(ada)
  await relay.identity.publishIdentityUpdate({ update })

  const { matches } = await relay.identity.getInboxIds({
    queries: [{ identifier: stranger.address }, { identifier: ada.address }],
  })
  expect(matches.map(({ inboxId }) => inboxId)).toEqual([undefined, ada.inboxId])
  const [first] = await logOf(relay, ada.inboxId)
  const later = await logOf(relay, ada.inboxId, first?.sequenceId)
  expect(later.map((entry) => [...entry.update])).toEqual([[...update]])
})

test('a wallet with two inboxes resolves to the one it joined last', async () => {
  const { identity } = await openRelay()
  const first = newcomer()
  const second = newcomer(first.walletKey, 2n)

  for (const update of [first.registration, second.registration, grant(first)]) {
    await identity.publishIdentityUpdate({ update })
  }

  const { matches } = await identity.getInboxIds({ queries: [{ identifier: first.address }] })
  expect(matches[0]?.inboxId).toBe(second.inboxId)
})

test('forged, replayed and unreadable updates are refused and change nothing', async () => {
  const relay = await openRelay()
  const ada = newcomer()
  await relay.identity.publishIdentityUpdate({ update: ada.registration })
  const forged = grant({ ...ada, walletKey: generateWalletKey() })

  for (const update of [forged, ada.registration, grant(newcomer()), Uint8Array.of(255, 255), new Uint8Array()]) {
    await expect(relay.identity.publishIdentityUpdate({ update })).rejects.toMatchObject({ code: Code.InvalidArgument })
  }

  expect(await logOf(relay, ada.inboxId)).toHaveLength(1)
})

test('of racing registrations one wins, and racing grants all land', async () => {
  const relay = await openRelay()
  const ada = newcomer()
  const publish = (update: Uint8Array) => relay.identity.publishIdentityUpdate({ update })

  const outcomes = await Promise.allSettled(numbered(6).map(() => publish(newcomer(ada.walletKey).registration)))
  await Promise.all(numbered(6).map(() => publish(grant(ada))))

  expect(outcomes.filter(({ status }) => status === 'fulfilled')).toHaveLength(1)
  expect(await logOf(relay, ada.inboxId)).toHaveLength(7)
})

test('an inbox takes 256 updates', async () => {
  const { identity } = await openRelay()
  const ada = newcomer()
  await identity.publishIdentityUpdate({ update: ada.registration })
  const { installationId } = ada.installation

  for (let second = 1; second < 256; second++) {
    const update = signRevocation({ ...ada, installationId, now: new Date(second * 1000) })
    await identity.publishIdentityUpdate({ update })
  }

  await expect(identity.publishIdentityUpdate({ update: grant(ada) })).rejects.toThrow('inbox log is full')
})

test('a smart wallet is refused, with the reason', async () => {
  const { identity } = await openRelay()
  const address = `0x${'ab'.repeat(20)}`
  const field = (tag: number, ...parts: Uint8Array[]) =>
    new BinaryWriter().tag(tag, WireType.LengthDelimited).bytes(Buffer.concat(parts)).finish()
  const smartWalletSignature = field(2, field(1, Buffer.from(`eip155:1:${address}`)), field(3, Uint8Array.of(1)))
  const createInbox = field(1, field(1, Buffer.from(address)), field(3, smartWalletSignature))
  const update = Buffer.concat([field(1, createInbox), field(3, Buffer.from(inboxIdFor(address, 0n)))])

  await expect(identity.publishIdentityUpdate({ update })).rejects.toThrow('no blockchain')
  await expect(identity.verifySmartContractWalletSignatures({ signatures: [{}] })).rejects.toThrow('no blockchain')
})
