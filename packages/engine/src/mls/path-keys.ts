import { getHpkePublicKey, type RatchetTree } from 'ts-mls/ratchetTree.js'
import { sameBytes } from '../bytes.ts'
import { deriveKeyPair } from './hpke.ts'
import { derive } from './kdf.ts'
import { ancestorsOf } from './tree.ts'
import { demand } from './violation.ts'

/**
 * The private keys from `start` up, and the commit secret (RFC 9420 §7.4). A blank node takes no step of the chain.
 * ts-mls gives a blank root one, and so leaves the group without noticing.
 */
export function climb(
  tree: RatchetTree,
  start: number,
  pathSecret: Uint8Array,
): { keys: Map<number, Uint8Array>; commitSecret: Uint8Array } {
  const keys = new Map<number, Uint8Array>()
  let secret = pathSecret
  for (const at of [start, ...ancestorsOf(tree, start)]) {
    const node = tree[at]
    if (!node) continue
    const { privateKey, publicKey } = deriveKeyPair(derive(secret, 'node'))
    demand(sameBytes(publicKey, getHpkePublicKey(node)), 'its path secret does not match the tree')
    keys.set(at, privateKey)
    secret = derive(secret, 'path')
  }
  return { keys, commitSecret: secret }
}

export function commonAncestor(tree: RatchetTree, leaf: number, otherLeaf: number): number {
  const aboveOther = ancestorsOf(tree, 2 * otherLeaf)
  const shared = ancestorsOf(tree, 2 * leaf).find((node) => aboveOther.includes(node))
  demand(shared !== undefined && leaf !== otherLeaf, 'it comes from our own leaf')
  return shared
}
