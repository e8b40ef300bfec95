import { type GroupInfo, ratchetTreeFromExtension, verifyGroupInfoSignature } from 'ts-mls/groupInfo.js'
import type { GroupSecrets } from 'ts-mls/groupSecrets.js'
import { makeKeyPackageRef } from 'ts-mls/keyPackage.js'
import { decodeMlsMessage } from 'ts-mls/message.js'
import { findLeafIndex, type RatchetTree } from 'ts-mls/ratchetTree.js'
import { decryptGroupInfo, decryptGroupSecrets } from 'ts-mls/welcome.js'
import { sameBytes } from '../bytes.ts'
import type { Arrival } from './epoch.ts'
import { demandCapableLeaf, demandWellFormed, requirementsOf } from './extensions.ts'
import type { OwnKeyPackage } from './key-package.ts'
import { arrive, ZERO_SECRET } from './key-schedule.ts'
import { climb, commonAncestor } from './path-keys.ts'
import { suite } from './suite.ts'
import { leafNodeAt, leafNodesOf, treeHash } from './tree.ts'
import { verifyTree } from './verify-tree.ts'
import { demand } from './violation.ts'
import { decodeExactly } from './wire.ts'

/** RFC 9420 §12.4.3.1. XMTP's welcomes carry the tree; `givenTree` is for those that come without. */
export async function join(
  data: Uint8Array,
  own: OwnKeyPackage,
  givenTree?: RatchetTree,
): Promise<{ arrival: Arrival; signer: number }> {
  const { info, secrets } = await decryptWelcome(data, own)
  const { groupContext: context, signer } = info
  const tree = ratchetTreeFromExtension(info) ?? givenTree
  demand(tree, 'it has no tree')
  const signerKey = leafNodeAt(tree, signer)?.signaturePublicKey
  demand(signerKey && (await verifyGroupInfoSignature(info, signerKey, suite.signature)), 'no member signed it')

  await verifyTree(tree, context.groupId)
  demand(sameBytes(treeHash(tree), context.treeHash), 'its tree does not match its hash')
  demandWellFormed(context.extensions)
  const required = requirementsOf(context.extensions)
  for (const [leaf] of leafNodesOf(tree)) demandCapableLeaf(leaf, required)

  const ownLeaf = findLeafIndex(tree, own.keyPackage.leafNode)
  demand(ownLeaf !== undefined, 'our leaf is not in its tree')
  const shared = commonAncestor(tree, ownLeaf, signer)
  const privateKeys = secrets.pathSecret ? climb(tree, shared, secrets.pathSecret).keys : new Map<number, Uint8Array>()
  privateKeys.set(2 * ownLeaf, own.leafPrivateKey)

  const arrival = await arrive({ context, tree, ownLeaf, privateKeys }, secrets.joinerSecret)
  demand(sameBytes(arrival.head.confirmationTag, info.confirmationTag), 'its confirmation tag is wrong')
  return { arrival, signer }
}

export async function decryptWelcome(
  data: Uint8Array,
  { keyPackage, initPrivateKey }: Omit<OwnKeyPackage, 'leafPrivateKey'>,
): Promise<{ info: GroupInfo; secrets: GroupSecrets }> {
  const message = decodeExactly(decodeMlsMessage, data)
  demand(message?.wireformat === 'mls_welcome', 'it is not an MLS welcome')
  const { welcome } = message
  const initKey = await suite.hpke.importPrivateKey(initPrivateKey)
  const secrets = await decryptGroupSecrets(
    initKey,
    await makeKeyPackageRef(keyPackage, suite.hash),
    welcome,
    suite.hpke,
  )
  demand(secrets?.psks.length === 0, 'it needs a pre-shared key')
  const info = await decryptGroupInfo(welcome, secrets.joinerSecret, ZERO_SECRET, suite)
  demand(info, 'its group info cannot be read')
  demand(
    welcome.cipherSuite === suite.name && info.groupContext.cipherSuite === suite.name,
    'it is for another cipher suite',
  )
  return { info, secrets }
}
