import { decodeAuthenticatedContent } from 'ts-mls/authenticatedContent.js'
import { refhash } from 'ts-mls/crypto/hash.js'
import { decryptWithLabel, encryptWithLabel } from 'ts-mls/crypto/hpke.js'
import { signWithLabel, verifyWithLabel } from 'ts-mls/crypto/signature.js'
import { encodeGroupContext } from 'ts-mls/groupContext.js'
import { initializeEpoch, mlsExporter } from 'ts-mls/keySchedule.js'
import { createConfirmedHash, createInterimHash } from 'ts-mls/transcriptHash.js'
import { expect, test } from 'vitest'
import { fromHex, NO_BYTES, toHex, utf8 } from '../bytes.ts'
import { deriveKeyPair } from './hpke.ts'
import { derive } from './kdf.ts'
import { suite } from './suite.ts'
import { contextOf, parse, vectorTest } from './vectors.fixture.ts'
import { uint32 } from './wire.ts'

type Hex<Keys extends string> = Record<Keys, string>

interface Basics {
  derive_secret: Hex<'label' | 'secret' | 'out'>
  derive_tree_secret: Hex<'label' | 'secret' | 'out'> & { generation: number; length: number }
  expand_with_label: Hex<'label' | 'secret' | 'context' | 'out'> & { length: number }
  ref_hash: Hex<'label' | 'value' | 'out'>
  sign_with_label: Hex<'label' | 'priv' | 'pub' | 'content' | 'signature'>
  encrypt_with_label: Hex<'label' | 'priv' | 'pub' | 'context' | 'plaintext' | 'kem_output' | 'ciphertext'>
}

vectorTest<Basics>('crypto-basics', 'derives and hashes', async (vector) => {
  const { derive_secret: plain, derive_tree_secret: tree, expand_with_label: full, ref_hash: ref } = vector
  expect(toHex(derive(fromHex(plain.secret), plain.label))).toBe(plain.out)
  expect(toHex(derive(fromHex(tree.secret), tree.label, uint32(tree.generation), tree.length))).toBe(tree.out)
  expect(toHex(derive(fromHex(full.secret), full.label, fromHex(full.context), full.length))).toBe(full.out)
  expect(toHex(await refhash(ref.label, fromHex(ref.value), suite.hash))).toBe(ref.out)
})

vectorTest<Basics>('crypto-basics', 'signs and verifies', async ({ sign_with_label: { label, ...hex } }) => {
  const signature = await signWithLabel(fromHex(hex.priv), label, fromHex(hex.content), suite.signature)
  expect(toHex(signature)).toBe(hex.signature)
  expect(await verifyWithLabel(fromHex(hex.pub), label, fromHex(hex.content), signature, suite.signature)).toBe(true)
  expect(await verifyWithLabel(fromHex(hex.pub), label, NO_BYTES, signature, suite.signature)).toBe(false)
})

vectorTest<Basics>('crypto-basics', 'encrypts and decrypts', async ({ encrypt_with_label: { label, ...hex } }) => {
  const [privateKey, context] = [await suite.hpke.importPrivateKey(fromHex(hex.priv)), fromHex(hex.context)]
  const open = async (enc: Uint8Array, ct: Uint8Array) =>
    toHex(await decryptWithLabel(privateKey, label, context, enc, ct, suite.hpke))
  expect(await open(fromHex(hex.kem_output), fromHex(hex.ciphertext))).toBe(hex.plaintext)

  const publicKey = await suite.hpke.importPublicKey(fromHex(hex.pub))
  const { enc, ct } = await encryptWithLabel(publicKey, label, context, fromHex(hex.plaintext), suite.hpke)
  expect(await open(enc, ct)).toBe(hex.plaintext)
  await expect(open(enc, ct.toReversed())).rejects.toThrow()
})

interface Schedule extends Hex<'group_id' | 'initial_init_secret'> {
  epochs: (Hex<'tree_hash' | 'confirmed_transcript_hash' | 'commit_secret' | 'psk_secret' | 'init_secret'> & {
    exporter: Hex<'label' | 'context' | 'secret'> & { length: number }
  })[]
}

vectorTest<Schedule>(
  'key-schedule',
  'derives every secret of every epoch',
  async ({ group_id, epochs, initial_init_secret }) => {
    let init = initial_init_secret
    for (const [epoch, expected] of epochs.entries()) {
      const context = contextOf({ ...expected, group_id, epoch })
      const { keySchedule, ...rest } = await initializeEpoch(
        fromHex(init),
        fromHex(expected.commit_secret),
        context,
        fromHex(expected.psk_secret),
        suite.kdf,
      )
      const { exporter } = expected
      const derived = {
        ...keySchedule,
        ...rest,
        groupContext: encodeGroupContext(context),
        externalPub: deriveKeyPair(keySchedule.externalSecret).publicKey,
      }
      for (const [name, secret] of Object.entries(derived)) {
        expect(expected).toHaveProperty(
          name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`),
          toHex(secret),
        )
      }
      const exported = await mlsExporter(
        keySchedule.exporterSecret,
        exporter.label,
        fromHex(exporter.context),
        exporter.length,
        suite,
      )
      expect(toHex(exported)).toBe(exporter.secret)
      init = expected.init_secret
    }
  },
)

type Transcript = Hex<
  | 'confirmation_key'
  | 'authenticated_content'
  | 'interim_transcript_hash_before'
  | 'confirmed_transcript_hash_after'
  | 'interim_transcript_hash_after'
>

vectorTest<Transcript>('transcript-hashes', 'chains a commit', async (vector) => {
  const { wireformat, content, auth } = parse(decodeAuthenticatedContent, vector.authenticated_content)
  if (content.contentType !== 'commit' || auth.contentType !== 'commit') throw new Error('The vector is no commit.')
  const before = fromHex(vector.interim_transcript_hash_before)
  const confirmed = await createConfirmedHash(before, { wireformat, content, signature: auth.signature }, suite.hash)
  expect(toHex(confirmed)).toBe(vector.confirmed_transcript_hash_after)
  expect(await suite.hash.verifyMac(fromHex(vector.confirmation_key), auth.confirmationTag, confirmed)).toBe(true)
  expect(toHex(await createInterimHash(confirmed, auth.confirmationTag, suite.hash))).toBe(
    vector.interim_transcript_hash_after,
  )
})

test('both ends of an HPKE context export the same secret, also one longer than a hash', async () => {
  const { publicKey, privateKey } = await suite.hpke.generateKeyPair()
  const { enc, secret } = await suite.hpke.exportSecret(publicKey, utf8('context'), 70, utf8('info'))
  expect(secret).toHaveLength(70)
  expect(await suite.hpke.importSecret(privateKey, utf8('context'), enc, 70, utf8('info'))).toEqual(secret)
})

test('keys and signatures of the wrong length fail to verify instead of throwing', async () => {
  const { signKey, publicKey } = await suite.signature.keygen()
  const signature = await suite.signature.sign(signKey, utf8('text'))
  expect(await suite.signature.verify(publicKey, utf8('text'), signature)).toBe(true)
  expect(await suite.signature.verify(publicKey.subarray(1), utf8('text'), signature)).toBe(false)
  expect(await suite.signature.verify(publicKey, utf8('text'), signature.subarray(1))).toBe(false)
})
