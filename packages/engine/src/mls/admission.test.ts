import { encodeKeyPackage, signKeyPackage } from 'ts-mls/keyPackage.js'
import { expect, test } from 'vitest'
import { freshKeyPackage } from '../identity/key-packages.ts'
import { expectAgreement } from '../testing/agreement.ts'
import { foundGroupOfFour, NOW } from '../testing/world.ts'
import { suite } from './suite.ts'
import { leafNodeAt } from './tree.ts'

test.for(['of low order', "copied from a member's leaf"])('an init key %s keeps only its owner out', async (fault) => {
  const { world, owner } = await foundGroupOfFour()
  const [bad, good] = [await world.register(), await world.register()]
  const copied = fault === 'of low order' ? undefined : leafNodeAt(owner.conversation.mls.head.tree, 1)?.hpkePublicKey
  const { keyPackage } = await freshKeyPackage(bad.installation, NOW)
  const signed = await signKeyPackage(
    { ...keyPackage, initKey: copied ?? new Uint8Array(32) },
    bad.installation.signingKey,
    suite.signature,
  )
  world.keyPackages.set(bad.installationId, encodeKeyPackage(signed))

  expect(await owner.commit({ add: [bad.inboxId, good.inboxId] })).toMatchObject({
    leftOut: [{ inboxId: bad.inboxId }],
  })
  await expectAgreement(world)
  expect(good.isMember).toBe(true)
})
