import { expect, test } from 'vitest'
import { FIELDS } from '../permissions/fields.ts'
import { expectAgreement } from '../testing/agreement.ts'
import { foundGroupOfFour } from '../testing/world.ts'
import { leafNodeAt } from './tree.ts'

// One case for each fault in ts-mls 1.6.4's top-level calls, which is why the engine does not use them.

const RENAME = new Map([[FIELDS.name, 'Renamed']])

test('a commit that only changes extensions carries a path', async () => {
  const { world, ada, bo } = await foundGroupOfFour()
  await ada.commit({ attributes: RENAME })
  await expectAgreement(world)
  expect(leafNodeAt(bo.conversation.mls.head.tree, 2)?.leafNodeSource).toBe('commit')
})

test('the path of a removal is encrypted under the new extensions', async () => {
  const { world, owner, ada, bo } = await foundGroupOfFour()
  await owner.commit({ remove: [bo.inboxId], attributes: RENAME })
  await expectAgreement(world)
  expect(ada.conversation.state.attributes.get(FIELDS.name)).toBe('Renamed')
})

test('a tree whose parents list different unmerged leaves can be joined', async () => {
  const { world, owner, admin, bo } = await foundGroupOfFour()
  const [cy, di, ed] = [await world.register(), await world.register(), await world.register()]
  await owner.commit({ add: [cy.inboxId, di.inboxId, ed.inboxId] })
  await ed.commit({})
  await admin.commit({ add: [(await world.register()).inboxId] })
  await expectAgreement(world)

  const lists = bo.conversation.mls.head.tree.map((node) => node?.nodeType === 'parent' && node.parent.unmergedLeaves)
  expect([lists[11], lists[7]]).toEqual([[7], []])
})

test('a blank root takes no step of the path secret chain', async () => {
  const { world, owner, admin, ada, bo } = await foundGroupOfFour()
  await owner.commit({ superAdmins: new Set([ada.inboxId]) })
  await ada.commit({ remove: [owner.inboxId, admin.inboxId] })
  await bo.commit({})
  await expectAgreement(world)
  expect(ada.conversation.mls.head.tree[3]).toBeUndefined()
})

test('a member whose leaf is refilled by the same commit learns of their removal', async () => {
  const { world, owner, ada } = await foundGroupOfFour()
  const cy = await world.register()
  await owner.commit({ remove: [ada.inboxId], add: [cy.inboxId] })
  await expectAgreement(world)
  expect(ada.last).toMatchObject({ kind: 'removed', actor: owner.inboxId })
  expect(cy.conversation.mls.head.ownLeaf).toBe(2)
})
