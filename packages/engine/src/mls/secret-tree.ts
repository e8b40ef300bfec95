import { left, nodeWidth, right, root } from 'ts-mls/treemath.js'
import { utf8 } from '../bytes.ts'
import { derive } from './kdf.ts'
import { type Ratchet, startRatchet } from './ratchet.ts'

export type Chain = 'application' | 'handshake'

/**
 * An epoch's secret tree (RFC 9420 §9), derived only as far as senders have needed it. A secret is dropped as soon
 * as its children exist. Entries are immutable, so storage finds what changed by comparing references.
 */
export interface SecretTree {
  /** By node index. */
  nodes: readonly (Uint8Array | undefined)[]
  /** By leaf index. */
  application: readonly (Ratchet | undefined)[]
  handshake: readonly (Ratchet | undefined)[]
}

const LEFT = utf8('left')
const RIGHT = utf8('right')

export function emptySecretTree(leafCount: number): SecretTree {
  const blanks = (length: number) => Array.from({ length }, () => undefined)
  return { nodes: blanks(nodeWidth(leafCount)), application: blanks(leafCount), handshake: blanks(leafCount) }
}

export function plantSecretTree(leafCount: number, encryptionSecret: Uint8Array): SecretTree {
  const tree = emptySecretTree(leafCount)
  return { ...tree, nodes: tree.nodes.with(root(leafCount), encryptionSecret) }
}

/** The tree with both of the leaf's ratchets started, unless they already were. */
export function reachLeaf(tree: SecretTree, leaf: number): SecretTree {
  if (tree.application[leaf]) return tree
  const nodes = [...tree.nodes]
  let node = root(tree.application.length)
  while (node % 2 === 1) {
    const secret = nodes[node]
    if (secret) {
      nodes[left(node)] = derive(secret, 'tree', LEFT)
      nodes[right(node)] = derive(secret, 'tree', RIGHT)
      nodes[node] = undefined
    }
    node = 2 * leaf < node ? left(node) : right(node)
  }
  const secret = node === 2 * leaf ? nodes[node] : undefined
  if (!secret) return tree
  return {
    nodes: nodes.with(node, undefined),
    application: tree.application.with(leaf, startRatchet(derive(secret, 'application'))),
    handshake: tree.handshake.with(leaf, startRatchet(derive(secret, 'handshake'))),
  }
}

export function withRatchet(tree: SecretTree, chain: Chain, leaf: number, ratchet: Ratchet): SecretTree {
  return { ...tree, [chain]: tree[chain].with(leaf, ratchet) }
}

/** What is left once the epoch is past: nobody commits in it any more. */
export function withoutHandshakes(tree: SecretTree): SecretTree {
  return { ...tree, handshake: tree.handshake.map(() => undefined) }
}
