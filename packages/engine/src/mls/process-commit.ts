import { applyUpdatePathSecret } from 'ts-mls/createCommit.js'
import type { GroupContext } from 'ts-mls/groupContext.js'
import { verifyLeafNodeSignature } from 'ts-mls/leafNode.js'
import type { RatchetTree } from 'ts-mls/ratchetTree.js'
import { toLeafIndex, toNodeIndex } from 'ts-mls/treemath.js'
import { applyUpdatePath, type UpdatePath } from 'ts-mls/updatePath.js'
import { sameBytes } from '../bytes.ts'
import type { Arrival, Head } from './epoch.ts'
import { demandAuthentic } from './key-package.ts'
import { followCommit, provisionalContext, type SignedCommit, ZERO_SECRET } from './key-schedule.ts'
import { climb } from './path-keys.ts'
import { applyProposals, type Proposals, type Proposed, readProposals } from './proposals.ts'
import { suite } from './suite.ts'
import { describeLeaf, type Leaf, leafNodeAt } from './tree.ts'
import { demand } from './violation.ts'

export interface StagedCommit extends Proposed {
  proposals: Proposals
  hasProposals: boolean
  /** The committer's leaf after the commit. */
  committer: Leaf
  /** Undefined when no secret of the next epoch is meant for us: the commit removes us, or comes from our own leaf. */
  arrival: Arrival | undefined
}

/** Works out where a commit leads (RFC 9420 §12.4.2), and changes nothing: XMTP's rules may still void it. */
export async function stageCommit(
  head: Head,
  signed: SignedCommit,
  confirmationTag: Uint8Array,
): Promise<StagedCommit> {
  const { commit, sender } = signed
  const { path } = commit
  const proposals = readProposals(commit)
  const proposed = applyProposals(head, sender, proposals, path)
  for (const keyPackage of proposals.adds) await demandAuthentic(keyPackage)

  let { tree } = proposed
  if (path) {
    const isSigned = await verifyLeafNodeSignature(path.leafNode, head.context.groupId, sender, suite.signature)
    demand(isSigned, 'its new leaf is not signed by its device')
    tree = await applyUpdatePath(tree, toLeafIndex(sender), path, suite.hash)
  }
  const committer = leafNodeAt(tree, sender)
  demand(committer, 'its author is not in the group')
  const staged = {
    ...proposed,
    tree,
    proposals,
    hasProposals: commit.proposals.length > 0,
    committer: describeLeaf(committer, sender),
  }
  // Removal shows in the proposals, not in the tree: an addition may have taken our leaf's place.
  if (sender === head.ownLeaf || proposals.removes.includes(head.ownLeaf)) return { ...staged, arrival: undefined }

  const provisional = provisionalContext(head, tree, proposed.extensions)
  const { keys, commitSecret } = path
    ? await openPath(head, { tree, provisional, path, sender, added: proposed.added })
    : { keys: new Map<number, Uint8Array>(), commitSecret: ZERO_SECRET }
  const { arrival } = await followCommit(head, signed, { provisional, tree, commitSecret, newKeys: keys })
  demand(sameBytes(arrival.head.confirmationTag, confirmationTag), 'its confirmation tag is wrong')
  return { ...staged, arrival }
}

/** Decrypts the one path secret that is meant for us, and derives the rest. */
export async function openPath(
  { ownLeaf, privateKeys }: Pick<Head, 'ownLeaf' | 'privateKeys'>,
  update: { tree: RatchetTree; provisional: GroupContext; path: UpdatePath; sender: number; added: readonly Leaf[] },
): Promise<ReturnType<typeof climb>> {
  const { nodeIndex, pathSecret } = await applyUpdatePathSecret(
    update.tree,
    { leafIndex: ownLeaf, privateKeys: Object.fromEntries(privateKeys) },
    toLeafIndex(update.sender),
    update.provisional,
    update.path,
    update.added.map(({ index }) => toNodeIndex(2 * index)),
    suite,
  )
  return climb(update.tree, nodeIndex, pathSecret)
}
