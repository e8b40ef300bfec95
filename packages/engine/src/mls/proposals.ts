import type { Commit } from 'ts-mls/commit.js'
import { encodeProposal, type Proposal } from 'ts-mls/proposal.js'
import { addLeafNode, type RatchetTree, removeLeafNode } from 'ts-mls/ratchetTree.js'
import { toLeafIndex } from 'ts-mls/treemath.js'
import type { UpdatePath } from 'ts-mls/updatePath.js'
import { toHex } from '../bytes.ts'
import type { Head } from './epoch.ts'
import { demandCapableLeaf, demandSupportedExtensions, type Extension, requirementsOf } from './extensions.ts'
import type { KeyPackage } from './key-package.ts'
import { describeLeaf, type Leaf, leafNodeAt, leafNodesOf, MAX_LEAVES } from './tree.ts'
import { areDistinct } from './verify-tree.ts'
import { demand } from './violation.ts'

/** All that an XMTP commit can propose. */
export interface Proposals {
  removes: readonly number[]
  adds: readonly KeyPackage[]
  /** The whole new list, if it changes. */
  extensions: Extension[] | undefined
}

export interface Proposed {
  /** Before the committer's path is merged. */
  tree: RatchetTree
  extensions: Extension[]
  /** In the order of `adds`. */
  added: Leaf[]
}

export function writeProposals({ removes, adds, extensions }: Proposals): Commit['proposals'] {
  const proposals: Proposal[] = [
    ...removes.map((removed): Proposal => ({ proposalType: 'remove', remove: { removed } })),
    ...adds.map((keyPackage): Proposal => ({ proposalType: 'add', add: { keyPackage } })),
  ]
  if (extensions) proposals.push({ proposalType: 'group_context_extensions', groupContextExtensions: { extensions } })
  return proposals.map((proposal) => ({ proposalOrRefType: 'proposal', proposal }))
}

export function readProposals(commit: Commit): Proposals {
  // OpenMLS files proposals under their hash, so an exact repeat counts once.
  const distinct = new Map<string, Proposal>()
  for (const entry of commit.proposals) {
    // libxmtp 1.10 keeps no standalone proposal, so no reference can be resolved.
    demand(entry.proposalOrRefType === 'proposal', 'it cites a proposal that was sent on its own')
    distinct.set(toHex(encodeProposal(entry.proposal)), entry.proposal)
  }
  const removes: number[] = []
  const adds: KeyPackage[] = []
  let extensions: Extension[] | undefined
  for (const proposal of distinct.values()) {
    if (proposal.proposalType === 'remove') removes.push(proposal.remove.removed)
    else if (proposal.proposalType === 'add') adds.push(proposal.add.keyPackage)
    else if (proposal.proposalType === 'group_context_extensions') {
      demand(!extensions, 'it replaces the extensions twice')
      extensions = proposal.groupContextExtensions.extensions
    } else {
      // OpenMLS lets a reinit through and then does nothing with it.
      demand(proposal.proposalType === 'reinit', `XMTP allows no proposal of type ${proposal.proposalType}`)
    }
  }
  demand(commit.path || (distinct.size > 0 && removes.length === 0 && !extensions), 'it lacks an update path')
  return { removes, adds, extensions }
}

/** Checks the proposals as OpenMLS does (RFC 9420 §12.2), and applies them: removals first, then additions. */
export function applyProposals(
  head: Head,
  committer: number,
  { removes, adds, extensions }: Proposals,
  path?: UpdatePath,
): Proposed {
  const leaves = leafNodesOf(head.tree)
  const removed = new Set(removes)
  demand(!removed.has(committer), 'it removes the device that made it')
  demand(
    removes.every((index) => leafNodeAt(head.tree, index)),
    'it removes a device that is not there',
  )
  demand(leaves.length - removed.size + adds.length <= MAX_LEAVES, `it makes more than ${MAX_LEAVES} devices`)

  const entering = adds.map(({ leafNode }) => leafNode)
  const staying = leaves.filter(([, index]) => !removed.has(index)).map(([leaf]) => leaf)
  const pathNodes = path ? [path.leafNode, ...path.nodes] : []
  const encryptionKeys = [...staying, ...entering, ...pathNodes].map(({ hpkePublicKey }) => hpkePublicKey)
  demand(areDistinct([...encryptionKeys, ...adds.map(({ initKey }) => initKey)]), 'it uses an encryption key twice')
  // Only the additions are checked: a path can give two leaves one signature key, and OpenMLS lives with that.
  const devices = new Set(staying.map(({ signaturePublicKey }) => toHex(signaturePublicKey)))
  const newDevices = new Set(entering.map(({ signaturePublicKey }) => toHex(signaturePublicKey)))
  demand(newDevices.size === entering.length && newDevices.isDisjointFrom(devices), 'it adds a device twice')

  const required = requirementsOf(head.context.extensions)
  for (const leaf of path ? [path.leafNode, ...entering] : entering) demandCapableLeaf(leaf, required)
  if (extensions)
    demandSupportedExtensions(
      extensions,
      leaves.map(([leaf]) => leaf),
    )

  let tree = removes.reduce((rest, index) => removeLeafNode(rest, toLeafIndex(index)), head.tree)
  const added = entering.map((leaf) => {
    const [grown, node] = addLeafNode(tree, leaf)
    tree = grown
    return describeLeaf(leaf, node / 2)
  })
  return { tree, extensions: extensions ?? head.context.extensions, added }
}
