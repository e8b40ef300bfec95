import type { Commit } from 'ts-mls/commit.js'
import type { Proposal } from 'ts-mls/proposal.js'
import { decodeRatchetTree } from 'ts-mls/ratchetTree.js'
import { toLeafIndex } from 'ts-mls/treemath.js'
import { applyUpdatePath, decodeUpdatePath } from 'ts-mls/updatePath.js'
import { expect, test } from 'vitest'
import { fromHex, NO_BYTES, toHex } from '../bytes.ts'
import type { Device } from '../testing/device.ts'
import { foundGroupOfFour } from '../testing/world.ts'
import { claimedSender, parsePrivateMessage, protect, signContent, unprotect } from './framing.ts'
import { deriveKeyPair } from './hpke.ts'
import { derive } from './kdf.ts'
import { parseKeyPackage } from './key-package.ts'
import { followCommit, provisionalContext, ZERO_SECRET } from './key-schedule.ts'
import { openPath } from './process-commit.ts'
import { applyProposals, readProposals } from './proposals.ts'
import { suite } from './suite.ts'
import { treeHash } from './tree.ts'
import { contextOf, parse, present, vectorTest } from './vectors.fixture.ts'

interface Vector {
  group_id: string
  epoch: number
  confirmed_transcript_hash: string
  ratchet_tree: string
  leaves_private: { index: number; encryption_priv: string; path_secrets: { node: number; path_secret: string }[] }[]
  update_paths: { sender: number; update_path: string; commit_secret: string; tree_hash_after: string }[]
}

vectorTest<Vector>('treekem', 'every member derives the commit secret of every path', async (vector) => {
  for (const { sender, update_path, commit_secret, tree_hash_after } of vector.update_paths) {
    const path = parse(decodeUpdatePath, update_path)
    const tree = await applyUpdatePath(
      parse(decodeRatchetTree, vector.ratchet_tree),
      toLeafIndex(sender),
      path,
      suite.hash,
    )
    expect(toHex(treeHash(tree))).toBe(tree_hash_after)
    const provisional = contextOf({ ...vector, tree_hash: tree_hash_after })

    for (const { index, encryption_priv, path_secrets } of vector.leaves_private) {
      if (index === sender) continue
      const privateKeys = new Map([[2 * index, fromHex(encryption_priv)]])
      for (const { node, path_secret } of path_secrets)
        privateKeys.set(node, deriveKeyPair(derive(fromHex(path_secret), 'node')).privateKey)
      const { commitSecret } = await openPath(
        { ownLeaf: index, privateKeys },
        { tree, provisional, path, sender, added: [] },
      )
      expect(toHex(commitSecret)).toBe(commit_secret)
    }
  }
})

function sealCommit(
  { conversation, installation }: Device,
  commit: Commit,
  confirmationTag: Uint8Array = ZERO_SECRET,
): Uint8Array {
  const { head, current } = conversation.mls
  const signature = signContent(head, current.epoch, { contentType: 'commit', commit }, installation.signingKey)
  return protect(head, current, {
    contentType: 'commit',
    commit,
    auth: { contentType: 'commit', signature, confirmationTag },
  }).data
}

const byValue = (proposal: Proposal) => [{ proposalOrRefType: 'proposal' as const, proposal }]
const removing = (removed: number) => byValue({ proposalType: 'remove', remove: { removed } })
const PSK: Proposal = {
  proposalType: 'psk',
  psk: { preSharedKeyId: { psktype: 'external', pskId: NO_BYTES, pskNonce: ZERO_SECRET } },
}

test.for<[string, (honest: Commit) => Partial<Commit>]>([
  ['confirmation tag is wrong', () => ({})],
  ['lacks an update path', () => ({ path: undefined })],
  ['lacks an update path', () => ({ path: undefined, proposals: removing(3) })],
  ['removes a device that is not there', () => ({ proposals: removing(2 ** 32 - 1) })],
  ['removes the device that made it', () => ({ proposals: removing(0) })],
  ['no proposal of type psk', () => ({ proposals: byValue(PSK) })],
  ['no proposal of type 8', () => ({ proposals: byValue({ proposalType: 8, proposalData: NO_BYTES }) })],
  ['sent on its own', () => ({ proposals: [{ proposalOrRefType: 'reference', reference: ZERO_SECRET }] })],
  ['malformed', ({ path }) => ({ path: path && { ...path, nodes: [] } })],
  ['not signed', ({ path }) => ({ path: path && { ...path, leafNode: { ...path.leafNode, signature: NO_BYTES } } })],
])('a commit is refused with "%s"', async ([cause, spoil]) => {
  const { world, owner, ada } = await foundGroupOfFour()
  await owner.propose({})
  const message = present(parsePrivateMessage(present(world.log.pop())))
  const { current } = ada.conversation.mls
  const { content } = present(unprotect(message, present(claimedSender(message, current.epoch)), current))
  const honest = present(content.contentType === 'commit' ? content.commit : undefined)

  world.log.push(sealCommit(owner, { ...honest, ...spoil(honest) }))
  expect(await ada.sync()).toMatchObject({ kind: 'refused', refusal: { message: expect.stringContaining(cause) } })
  expect(ada.conversation.epoch).toBe(1n)
})

test('a commit that only adds needs no path', async () => {
  const { world, owner, ada, bo } = await foundGroupOfFour()
  const { head, current } = owner.conversation.mls
  const keyPackage = parseKeyPackage(present(world.keyPackages.get((await world.addDevice(bo)).installationId)))
  const commit = { proposals: byValue({ proposalType: 'add', add: { keyPackage } }), path: undefined }
  const { tree, extensions } = applyProposals(head, 0, readProposals(commit))
  const signature = signContent(head, current.epoch, { contentType: 'commit', commit }, owner.installation.signingKey)
  const { arrival } = await followCommit(
    head,
    { commit, signature, sender: 0, authenticatedData: NO_BYTES },
    { provisional: provisionalContext(head, tree, extensions), tree, commitSecret: ZERO_SECRET, newKeys: new Map() },
  )

  world.log.push(sealCommit(owner, commit, arrival.head.confirmationTag))
  // MLS lets it through to XMTP's rules, which see that the membership does not cover the device.
  expect(await ada.sync()).toMatchObject({ refusal: { message: expect.stringContaining('identity log calls for') } })
})

test('a standalone proposal is read and has no effect', async () => {
  const { world, owner, ada, bo } = await foundGroupOfFour()
  const { head, current } = owner.conversation.mls
  const content = { contentType: 'proposal', proposal: { proposalType: 'remove', remove: { removed: 3 } } } as const
  const signature = signContent(head, current.epoch, content, owner.installation.signingKey)
  world.log.push(protect(head, current, { ...content, auth: { contentType: 'proposal', signature } }).data)

  expect(await ada.sync()).toMatchObject({ kind: 'skipped', reason: 'proposal' })
  await ada.commit({})
  expect(await bo.sync()).toMatchObject({ kind: 'commit' })
})
