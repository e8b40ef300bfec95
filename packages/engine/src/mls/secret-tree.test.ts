import { expect, test } from 'vitest'
import { fromHex, toHex } from '../bytes.ts'
import { senderDataKey } from './framing.ts'
import { type Ratchet, startRatchet, takeKey } from './ratchet.ts'
import { plantSecretTree, reachLeaf, withRatchet } from './secret-tree.ts'
import { present, vectorTest } from './vectors.fixture.ts'

interface Vector {
  encryption_secret: string
  sender_data: Record<'sender_data_secret' | 'ciphertext' | 'key' | 'nonce', string>
  leaves: ({ generation: number } & Record<`${'application' | 'handshake'}_${'key' | 'nonce'}`, string>)[][]
}

vectorTest<Vector>(
  'secret-tree',
  'yields every key, whichever sender comes first',
  ({ encryption_secret, sender_data, leaves }) => {
    const header = senderDataKey(fromHex(sender_data.sender_data_secret), fromHex(sender_data.ciphertext))
    expect([toHex(header.key), toHex(header.nonce)]).toEqual([sender_data.key, sender_data.nonce])

    for (const order of [[...leaves.entries()], [...leaves.entries()].reverse()]) {
      let tree = plantSecretTree(leaves.length, fromHex(encryption_secret))
      for (const [leaf, generations] of order) {
        tree = reachLeaf(tree, leaf)
        for (const expected of generations) {
          for (const chain of ['application', 'handshake'] as const) {
            const { key, ratchet } = present(takeKey(present(tree[chain][leaf]), expected.generation))
            expect([toHex(key.key), toHex(key.nonce)]).toEqual([expected[`${chain}_key`], expected[`${chain}_nonce`]])
            tree = withRatchet(tree, chain, leaf, ratchet)
          }
        }
      }
      expect(tree.nodes.filter(Boolean)).toEqual([])
    }
  },
)

const SECRET = new Uint8Array(32).fill(7)
const after = (ratchet: Ratchet, generation: number) => present(takeKey(ratchet, generation)).ratchet

test('reaching a leaf keeps only the secrets beside its path', () => {
  const { nodes, application } = reachLeaf(plantSecretTree(8, SECRET), 2)
  expect(nodes.flatMap((secret, node) => (secret ? [node] : []))).toEqual([1, 6, 11])
  expect(application.filter(Boolean)).toHaveLength(1)
})

test('a key serves once', () => {
  expect(takeKey(after(startRatchet(SECRET), 0), 0)).toBeUndefined()
  expect(takeKey(after(after(startRatchet(SECRET), 2), 1), 1)).toBeUndefined()
})

test('like real clients, a ratchet keeps the four keys before the newest and looks 1,000 ahead', () => {
  const fresh = startRatchet(SECRET)
  const moved = after(fresh, 10)
  expect(takeKey(moved, 6)?.key).toMatchObject(present(takeKey(fresh, 6)).key)
  expect(takeKey(moved, 5)).toBeUndefined()
  expect(takeKey(after(moved, 11), 6)).toBeUndefined()
  expect(takeKey(moved, 1011)).toBeDefined()
  expect(takeKey(moved, 1012)).toBeUndefined()
  expect(takeKey(moved, 2 ** 32 - 1)).toBeUndefined()
})

test('for repair, it keeps the last 1,000 keys that it passed over', () => {
  const moved = after(after(startRatchet(SECRET), 1000), 1002)
  expect(takeKey(moved, 1, 'all-kept')?.key).toMatchObject(present(takeKey(startRatchet(SECRET), 1)).key)
  expect(takeKey(moved, 0, 'all-kept')).toBeUndefined()
  expect(takeKey(moved, 1000, 'all-kept')).toBeUndefined()
})
