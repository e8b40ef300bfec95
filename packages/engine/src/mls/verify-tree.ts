import { verifyLeafNodeSignature } from 'ts-mls/leafNode.js'
import { encodeParentHashInput } from 'ts-mls/parentHash.js'
import type { ParentNode } from 'ts-mls/parentNode.js'
import { getHpkePublicKey, type RatchetTree, resolution } from 'ts-mls/ratchetTree.js'
import { left, type NodeIndex, right, toNodeIndex } from 'ts-mls/treemath.js'
import { sameBytes, toHex } from '../bytes.ts'
import { sha256 } from './primitives.ts'
import { suite } from './suite.ts'
import { ancestorsOf, leafNodesOf, MAX_LEAVES, treeHash } from './tree.ts'
import { demand } from './violation.ts'

/** The checks of RFC 9420 §12.4.3.1 on a tree that someone else sent. */
export async function verifyTree(tree: RatchetTree, groupId: Uint8Array): Promise<void> {
  demand(tree.length < 2 * MAX_LEAVES, `it has more than ${MAX_LEAVES} devices`)
  const isInPlace = tree.every((node, at) => !node || (node.nodeType === 'leaf') === (at % 2 === 0))
  demand(isInPlace, 'its tree has a node out of place')

  const leaves = leafNodesOf(tree)
  demand(areDistinct(tree.flatMap((node) => (node ? [getHpkePublicKey(node)] : []))), 'two nodes share a key')
  demand(areDistinct(leaves.map(([leaf]) => leaf.signaturePublicKey)), 'a device is in the tree twice')
  for (const [leaf, index] of leaves) {
    demand(await verifyLeafNodeSignature(leaf, groupId, index, suite.signature), 'a leaf is not signed by its device')
  }

  const parents = new Map(tree.flatMap((node, at) => (node?.nodeType === 'parent' ? [[at, node.parent] as const] : [])))
  verifyUnmergedLeaves(tree, parents)
  for (const [at, parent] of parents) {
    const [one, other] = [left(toNodeIndex(at)), right(toNodeIndex(at))]
    const isChained = isChainedThrough(tree, parent, one, other) !== isChainedThrough(tree, parent, other, one)
    demand(isChained, 'its parent hashes do not hold')
  }
}

/** Only the nodes between the leaf and the parent must list it too. ts-mls asks it of all up to the root. */
function verifyUnmergedLeaves(tree: RatchetTree, parents: ReadonlyMap<number, ParentNode>): void {
  const lists = new Map([...parents].map(([at, parent]) => [at, new Set(parent.unmergedLeaves)]))
  for (const [at, { unmergedLeaves }] of parents) {
    demand(lists.get(at)?.size === unmergedLeaves.length, 'an unmerged leaf is listed twice')
    for (const leaf of unmergedLeaves) {
      demand(tree[2 * leaf], 'an unmerged leaf is blank')
      const above = ancestorsOf(tree, 2 * leaf)
      const between = above.slice(0, above.indexOf(at))
      demand(
        above.includes(at) && between.every((node) => lists.get(node)?.has(leaf) ?? true),
        'an unmerged leaf is misplaced',
      )
    }
  }
}

/** RFC 9420 §7.9.2: under `child`, all but one node were added after the parent was set, and that one cites it. */
function isChainedThrough(tree: RatchetTree, parent: ParentNode, child: NodeIndex, sibling: NodeIndex): boolean {
  const unmerged = new Set(parent.unmergedLeaves)
  const [only, ...others] = resolution(tree, child).filter((node) => !unmerged.has(node / 2))
  const node = only === undefined || others.length > 0 ? undefined : tree[only]
  const citer = node?.nodeType === 'parent' ? node.parent : node?.leaf
  if (!citer || !('parentHash' in citer)) return false
  const input = encodeParentHashInput({
    encryptionKey: parent.hpkePublicKey,
    parentHash: parent.parentHash,
    originalSiblingTreeHash: treeHash(tree, sibling, unmerged),
  })
  return sameBytes(citer.parentHash, sha256(input))
}

export function areDistinct(keys: readonly Uint8Array[]): boolean {
  return new Set(keys.map(toHex)).size === keys.length
}
