import { verifyGroupInfoConfirmationTag, verifyGroupInfoSignature } from 'ts-mls/groupInfo.js'
import type { KeyPackage } from 'ts-mls/keyPackage.js'
import { decodeMlsMessage } from 'ts-mls/message.js'
import { decodeRatchetTree } from 'ts-mls/ratchetTree.js'
import { expect } from 'vitest'
import { fromHex, toHex } from '../bytes.ts'
import { decryptWelcome, join } from './join.ts'
import { ZERO_SECRET } from './key-schedule.ts'
import { suite } from './suite.ts'
import { parse, present, vectorTest } from './vectors.fixture.ts'

type Vector<Keys extends string> = Record<Keys | 'key_package' | 'init_priv' | 'welcome', string>

function keysOf(vector: Vector<never>): { keyPackage: KeyPackage; initPrivateKey: Uint8Array } {
  const message = parse(decodeMlsMessage, vector.key_package)
  const keyPackage = present(message.wireformat === 'mls_key_package' ? message.keyPackage : undefined)
  return { keyPackage, initPrivateKey: fromHex(vector.init_priv) }
}

vectorTest<Vector<'signer_pub'>>('welcome', 'decrypts the group info', async (vector) => {
  const { info, secrets } = await decryptWelcome(fromHex(vector.welcome), keysOf(vector))
  expect(await verifyGroupInfoSignature(info, fromHex(vector.signer_pub), suite.signature)).toBe(true)
  expect(await verifyGroupInfoConfirmationTag(info, secrets.joinerSecret, ZERO_SECRET, suite)).toBe(true)
})

type Passive = Vector<'encryption_priv' | 'initial_epoch_authenticator'> & { ratchet_tree: string | null }

vectorTest<Passive>('passive-client-welcome', 'joins at the right epoch authenticator', async (vector) => {
  const own = { ...keysOf(vector), leafPrivateKey: fromHex(vector.encryption_priv) }
  const tree = vector.ratchet_tree ? parse(decodeRatchetTree, vector.ratchet_tree) : undefined
  const { arrival } = await join(fromHex(vector.welcome), own, tree)
  expect(toHex(arrival.head.epochAuthenticator)).toBe(vector.initial_epoch_authenticator)
})
