import { toLeafIndex, toNodeIndex } from 'ts-mls/treemath.js'
import { createUpdatePath } from 'ts-mls/updatePath.js'
import { NO_BYTES } from '../bytes.ts'
import type { Arrival, Head, Keyring } from './epoch.ts'
import { protect, signContent } from './framing.ts'
import { type Invitations, invite } from './invitations.ts'
import { followCommit, provisionalContext } from './key-schedule.ts'
import { climb, commonAncestor } from './path-keys.ts'
import { randomBytes, SECRET_BYTES } from './primitives.ts'
import { type Proposals, type Proposed, writeProposals } from './proposals.ts'
import { suite } from './suite.ts'

export interface BuiltCommit {
  data: Uint8Array
  /** The present epoch's, with the commit's key used up. */
  keyring: Keyring
  arrival: Arrival
  invitations: Invitations
}

/**
 * Always carries an update path, encrypted under the new extensions. ts-mls's own `createCommit` leaves the path out
 * when only extensions change, and otherwise encrypts it under the old ones; real clients refuse both.
 */
export async function buildCommit(
  { head, keyring, signingKey }: { head: Head; keyring: Keyring; signingKey: Uint8Array },
  proposals: Proposals,
  { extensions, added, tree: proposedTree }: Proposed,
): Promise<BuiltCommit> {
  const { ownLeaf } = head
  const [tree, path, pathSecrets, leafKey] = await createUpdatePath(
    proposedTree,
    toLeafIndex(ownLeaf),
    { ...head.context, extensions },
    signingKey,
    suite,
    added.map(({ index }) => toNodeIndex(2 * index)),
  )
  const [lowest] = pathSecrets
  // Alone in the group, nobody else has to derive the commit secret.
  const { keys, commitSecret } = lowest
    ? climb(tree, lowest.nodeIndex, lowest.secret)
    : { keys: new Map<number, Uint8Array>(), commitSecret: randomBytes(SECRET_BYTES) }
  keys.set(2 * ownLeaf, await suite.hpke.exportPrivateKey(leafKey))

  const commit = { proposals: writeProposals(proposals), path }
  const signature = signContent(head, keyring.epoch, { contentType: 'commit', commit }, signingKey)
  const { arrival, joinerSecret } = await followCommit(
    head,
    { commit, signature, sender: ownLeaf, authenticatedData: NO_BYTES },
    { provisional: provisionalContext(head, tree, extensions), tree, commitSecret, newKeys: keys },
  )

  const guests = proposals.adds.map((keyPackage, at) => {
    const shared = commonAncestor(tree, added[at]?.index ?? ownLeaf, ownLeaf)
    return { keyPackage, pathSecret: pathSecrets.find(({ nodeIndex }) => nodeIndex === shared)?.secret }
  })
  const auth = { contentType: 'commit', signature, confirmationTag: arrival.head.confirmationTag } as const
  return {
    ...protect(head, keyring, { contentType: 'commit', commit, auth }),
    arrival,
    invitations: await invite(arrival.head, joinerSecret, guests, signingKey),
  }
}
