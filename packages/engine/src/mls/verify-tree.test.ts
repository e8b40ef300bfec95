import { decodeRatchetTree, type RatchetTree, resolution } from 'ts-mls/ratchetTree.js'
import { toNodeIndex } from 'ts-mls/treemath.js'
import { expect, test } from 'vitest'
import { fromHex, NO_BYTES, toHex } from '../bytes.ts'
import { foundGroupOfFour } from '../testing/world.ts'
import { treeHash } from './tree.ts'
import { parse, vectorTest } from './vectors.fixture.ts'
import { verifyTree } from './verify-tree.ts'

interface Vector {
  tree: string
  group_id: string
  tree_hashes: string[]
  resolutions: number[][]
}

vectorTest<Vector>('tree-validation', 'hashes, resolves and accepts each tree', async (vector) => {
  const tree = parse(decodeRatchetTree, vector.tree)
  expect(tree.map((_, node) => toHex(treeHash(tree, toNodeIndex(node))))).toEqual(vector.tree_hashes)
  expect(tree.map((_, node) => resolution(tree, toNodeIndex(node)))).toEqual(vector.resolutions)
  await expect(verifyTree(tree, fromHex(vector.group_id))).resolves.toBeUndefined()
})

function withParent(tree: RatchetTree, change: object): RatchetTree {
  const node = tree[1]
  return tree.with(1, node?.nodeType === 'parent' ? { ...node, parent: { ...node.parent, ...change } } : node)
}

test.for<[string, (tree: RatchetTree) => RatchetTree]>([
  ['parent hashes do not hold', (tree) => withParent(tree, { parentHash: NO_BYTES })],
  ['unmerged leaf is blank', (tree) => withParent(tree, { unmergedLeaves: [2 ** 32 - 1] })],
  ['unmerged leaf is misplaced', (tree) => withParent(tree, { unmergedLeaves: [3] })],
  ['unmerged leaf is listed twice', (tree) => withParent(tree, { unmergedLeaves: [1, 1] })],
  ['node out of place', (tree) => tree.with(5, tree[0])],
  ['share a key', (tree) => tree.with(6, tree[4])],
  ['not signed by its device', (tree) => tree.with(0, tree[2]).with(2, tree[0])],
  ['more than 4096 devices', (tree) => [...tree, ...Array.from({ length: 16_376 }, () => undefined)]],
])('a tree is refused with "%s"', async ([cause, spoil]) => {
  const { tree, context } = (await foundGroupOfFour()).owner.conversation.mls.head
  await expect(verifyTree(spoil(tree), context.groupId)).rejects.toThrow(cause)
})
