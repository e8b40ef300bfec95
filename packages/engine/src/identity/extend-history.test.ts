import { secp256k1 } from '@noble/curves/secp256k1.js'
import { describe, expect, test } from 'vitest'
import { concat, sameBytes } from '../bytes.ts'
import { damage, seeded } from '../testing/seeded.ts'
import type { Action } from './actions.ts'
import { extendHistory, inboxIdOfUpdate } from './extend-history.ts'
import { emptyHistory, identifiersOf, installationsAt } from './history.ts'
import { textOf } from './identifier.ts'
import type { VerifySmartWallet } from './signatures.ts'
import { installation, legacy, passkey, type Signer, signedUpdate, smartWallet, wallet } from './signers.fixture.ts'
import { decodeHistory, encodeHistory } from './stored-history.ts'
import { generateWalletKey, inboxIdFor, recoverWallet, signWithWallet } from './wallet.ts'

type Step = Action<Signer>
const create = (by: Signer, nonce = 0n): Step => ({ kind: 'create', subject: by.id, by, nonce })
const add = (by: Signer, consent: Signer): Step => ({ kind: 'add', subject: consent.id, by, consent })
const revoke = (by: Signer, { id }: Signer): Step => ({ kind: 'revoke', subject: id, by })
const handOver = (by: Signer, { id }: Signer): Step => ({ kind: 'change-recovery', subject: id, by })
const forged = (signer: Signer): Signer => ({ ...signer, sign: (text) => signer.sign(`${text}!`) })
const chain: VerifySmartWallet = async ({ signature, hash, blockNumber }) =>
  sameBytes(signature, hash) && blockNumber === 7n

/** A log that goes through storage after each update. Appending answers 'ok' or the refusal's message. */
function logOf(owner: Signer, nonce = 0n) {
  const log = {
    history: emptyHistory(inboxIdFor(textOf(owner.id), nonce)),
    sign: (...steps: Step[]) => signedUpdate(log.history.inboxId, Number(log.history.sequenceId), steps),
    apply: (...steps: Step[]) => log.append(log.sign(...steps)),
    async append(bytes: Uint8Array, verify = chain): Promise<string> {
      const extended = await extendHistory(log.history, { sequenceId: log.history.sequenceId + 10n, bytes }, verify)
      if ('refusal' in extended) return extended.refusal.message
      log.history = decodeHistory(encodeHistory(extended.history))
      expect(log.history).toEqual(extended.history)
      return 'ok'
    },
  }
  return log
}

describe.for([
  ['wallet', wallet],
  ['passkey', passkey],
  ['legacy key', legacy],
  ['smart wallet', smartWallet],
] as const)('a %s', ([, make]) => {
  test('creates an inbox and grants an installation', async () => {
    const [owner, device] = [make(), installation()]
    const log = logOf(owner)
    expect(await log.apply(create(owner), add(owner, device))).toBe('ok')
    expect(installationsAt(log.history, 10n)).toEqual([textOf(device.id)])
    expect(identifiersOf(log.history).map(({ kind, identifier }) => `${kind}:${identifier}`)).toEqual([owner.id])
  })

  test('cannot be forged or impersonated', async () => {
    const owner = make()
    expect(await logOf(owner).apply(create(forged(owner)))).toMatch(/does not verify|did not sign/)
    expect(await logOf(owner).apply(create({ ...wallet(), id: owner.id }))).toContain('owner did not sign')
  })

  test('cannot be replayed', async () => {
    const [owner, founder] = [make(), wallet()]
    const log = logOf(founder)
    const link = log.sign(add(founder, owner))
    expect([await log.apply(create(founder)), await log.append(link)]).toEqual(['ok', 'ok'])
    expect(await log.apply(revoke(founder, owner))).toBe('ok')
    expect(await log.append(link)).toContain('replays a signature')
  })
})

test.for<[string, (owner: Signer, device: Signer) => Step]>([
  ['already exists', (owner) => create(owner)],
  ['does not verify', (owner) => add(owner, forged(installation()))],
  ['new member did not sign', (owner) => add(owner, { ...installation(), id: installation().id })],
  ['neither a member nor', () => add(wallet(), installation())],
  ['may not add an installation', (_, device) => add(device, installation())],
  ['add themselves', (owner) => add(owner, owner)],
  ['only the recovery identifier', (owner, device) => revoke(device, owner)],
  ['only the recovery identifier', (_, device) => handOver(device, wallet())],
])('an update is refused whole with "%s"', async ([cause, step]) => {
  const [owner, device] = [wallet(), installation()]
  const log = logOf(owner)
  await log.apply(create(owner), add(owner, device))
  expect(await log.apply(add(owner, installation()), step(owner, device))).toContain(cause)
  expect(log.history.sequenceId).toBe(10n)
})

test('a log starts by creating its own inbox, and goes forward', async () => {
  const owner = wallet()
  const log = logOf(owner)
  expect(await log.apply()).toContain('has not been created')
  expect(await log.apply(add(owner, installation()))).toContain('has not been created')
  expect(await log.apply(create(owner, 1n))).toContain('does not derive')
  expect(await log.append(logOf(owner, 1n).sign(create(owner, 1n)))).toContain('another inbox')
  expect(await extendHistory(log.history, { sequenceId: 0n, bytes: log.sign(create(owner)) }, chain)).toMatchObject({
    refusal: { code: 'INVALID_IDENTITY' },
  })
})

test('revoking a wallet drops the installations that it added, but not the wallets', async () => {
  const [owner, second, third, kept, dropped] = [wallet(), wallet(), wallet(), installation(), installation()]
  const log = logOf(owner)
  await log.apply(create(owner), add(owner, kept), add(kept, second), add(second, dropped), add(second, third))
  await log.apply(revoke(owner, second))
  expect([10n, 15n, 20n].map((id) => installationsAt(log.history, id))).toEqual([
    [textOf(kept.id), textOf(dropped.id)],
    undefined,
    [textOf(kept.id)],
  ])
  expect(log.history.addresses).toEqual([textOf(owner.id), textOf(third.id)])
})

test('recovery passes to someone who need not be a member', async () => {
  const [owner, heir] = [wallet(), passkey()]
  const log = logOf(owner)
  await log.apply(create(owner), handOver(owner, heir))
  expect(await log.apply(revoke(owner, owner))).toContain('only the recovery identifier')
  expect(await log.apply(add(heir, installation()), revoke(heir, owner))).toBe('ok')
  expect(log.history.addresses).toEqual([])
})

test('a legacy key signs one update, in the inbox with nonce 0, and never for recovery', async () => {
  const key = generateWalletKey()
  const old = legacy(key)
  const [first, second] = [logOf(old), logOf(old, 1n)]
  expect(await second.apply(create(old, 1n))).toContain('nonce 0')
  expect(await second.apply(create(wallet(key), 1n), add(old, installation()))).toContain('nonce 0')
  expect(await first.apply(create(old), revoke(old, old))).toContain('may not act as the recovery')
  expect(await first.apply(create(old))).toBe('ok')
  expect(await first.apply(add(old, installation()))).toContain('replays a signature')
})

test('a smart wallet is bound to its chain, and an outage is no verdict', async () => {
  const log = logOf(smartWallet())
  const outage = new Error('The chain is down.')
  await expect(log.append(log.sign(create(smartWallet())), () => Promise.reject(outage))).rejects.toBe(outage)
  await log.apply(create(smartWallet()))
  expect(await log.apply(add(smartWallet(8453), installation()))).toContain('another chain')
})

test('raising s does not disguise a wallet signature', () => {
  const signature = signWithWallet(generateWalletKey(), 'text')
  const { r, s } = secp256k1.Signature.fromBytes(signature.subarray(0, 64))
  const raised = concat(new secp256k1.Signature(r, secp256k1.Point.Fn.neg(s)).toBytes(), signature.subarray(64))
  expect(recoverWallet('text', raised)).toEqual(recoverWallet('text', signature))
})

test('damaged updates never throw', async () => {
  const owner = legacy()
  const bytes = logOf(owner).sign(create(owner), add(owner, installation()), add(owner, passkey()))
  expect(inboxIdOfUpdate(bytes)).toBe(logOf(owner).history.inboxId)
  const below = seeded(4)
  for (let round = 0; round < 150; round++) {
    expect(await logOf(owner).append(damage(bytes, below))).toMatch(/^ok$|^The identity update is invalid/)
  }
})
