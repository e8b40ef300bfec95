import { attempt } from '../attempt.ts'
import { toHex } from '../bytes.ts'
import type { Head } from './epoch.ts'
import { demandCapableLeaf, requirementsOf } from './extensions.ts'
import type { KeyPackage } from './key-package.ts'
import { leafNodesOf } from './tree.ts'

/**
 * Tells, one key package after another, whether a commit can add it beside those admitted so far. Any package that
 * members would refuse voids the whole commit, so it has to be left out beforehand.
 */
export function admissionTo(head: Head): (keyPackage: KeyPackage) => boolean {
  // A device that is added again may bring the key that its own leaf still has.
  const holders = new Map(
    leafNodesOf(head.tree).map(([leaf]) => [toHex(leaf.hpkePublicKey), toHex(leaf.signaturePublicKey)]),
  )
  return ({ leafNode, initKey }) => {
    const device = toHex(leafNode.signaturePublicKey)
    const keys = [leafNode.hpkePublicKey, initKey].map(toHex)
    const isCapable = attempt(() => {
      demandCapableLeaf(leafNode, requirementsOf(head.context.extensions))
      return true
    })
    if (!isCapable || keys.some((key) => (holders.get(key) ?? device) !== device)) return false
    for (const key of keys) holders.set(key, device)
    return true
  }
}
