import type { LeafNode } from 'ts-mls/leafNode.js'
import type { RatchetTree } from 'ts-mls/ratchetTree.js'
import { encodeLeafNodeHashInput, encodeParentNodeHashInput } from 'ts-mls/treeHash.js'
import { directPath, leafWidth, left, type NodeIndex, right, rootFromNodeWidth, toNodeIndex } from 'ts-mls/treemath.js'
import { sha256 } from './primitives.ts'

/** Above the 2,500 devices of a full group, and low enough to bound the work that a stranger's bytes can cause. */
export const MAX_LEAVES = 4096

export interface Leaf {
  index: number
  signatureKey: Uint8Array
  /** The body of its basic credential. */
  identity: Uint8Array | undefined
}

export function describeLeaf({ signaturePublicKey, credential }: LeafNode, index: number): Leaf {
  const identity = credential.credentialType === 'basic' ? credential.identity : undefined
  return { index, signatureKey: signaturePublicKey, identity }
}

export function leafNodeAt(tree: RatchetTree, index: number): LeafNode | undefined {
  const node = tree[2 * index]
  return node?.nodeType === 'leaf' ? node.leaf : undefined
}

export function leafNodesOf(tree: RatchetTree): [LeafNode, number][] {
  return tree.flatMap<[LeafNode, number]>((node, at) => (node?.nodeType === 'leaf' ? [[node.leaf, at / 2]] : []))
}

export function leavesOf(tree: RatchetTree): Leaf[] {
  return leafNodesOf(tree).map(([node, index]) => describeLeaf(node, index))
}

/** Nearest first. */
export function ancestorsOf(tree: RatchetTree, node: number): number[] {
  return directPath(toNodeIndex(node), leafWidth(tree.length))
}

/** A commit replaces few leaves, and the tree after it shares the others. */
const leafHashes = new WeakMap<LeafNode, { leafIndex: number; hash: Uint8Array }>()

function leafHash(leafIndex: number, leafNode: LeafNode | undefined): Uint8Array {
  const known = leafNode && leafHashes.get(leafNode)
  if (known?.leafIndex === leafIndex) return known.hash
  const hash = sha256(encodeLeafNodeHashInput({ nodeType: 'leaf', leafIndex, leafNode }))
  if (leafNode) leafHashes.set(leafNode, { leafIndex, hash })
  return hash
}

/** RFC 9420 §7.8. With `without`, the hash that the subtree had before those leaves were added (§7.9). */
export function treeHash(
  tree: RatchetTree,
  at: NodeIndex = rootFromNodeWidth(tree.length),
  without: ReadonlySet<number> = new Set(),
): Uint8Array {
  if (at % 2 === 0) {
    const leafIndex = at / 2
    const leafNode = without.has(leafIndex) ? undefined : leafNodeAt(tree, leafIndex)
    return leafHash(leafIndex, leafNode)
  }
  const node = tree[at]
  const parent = node?.nodeType === 'parent' ? node.parent : undefined
  return sha256(
    encodeParentNodeHashInput({
      nodeType: 'parent',
      parentNode: parent && { ...parent, unmergedLeaves: parent.unmergedLeaves.filter((leaf) => !without.has(leaf)) },
      leftHash: treeHash(tree, left(at), without),
      rightHash: treeHash(tree, right(at), without),
    }),
  )
}
