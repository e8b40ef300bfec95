import { fromHex } from '@reeve/engine'
import { labelOf, messageTo, newcomer, newGroupId, numbered, welcomeTo } from '@reeve/relay/fixture'
import { expect, test } from 'vitest'
import { cursorAt, START } from './cursor.ts'
import { openNetwork, scriptedNode, throughProxy } from './network.fixture.ts'

const group = newGroupId()
const { installationId } = newcomer().installation
const message = (id: bigint, groupId = group) => ({ v1: { id, groupId: fromHex(groupId) } })

test('messages go out in batches and come back in pages, in order', async () => {
  const { network, faults } = await throughProxy()
  await network.publishMessages(numbered(130).map((label) => messageTo(group, label)))

  const first = await network.fetchMessages(group, START)
  const second = await network.fetchMessages(group, first.items.at(-1)?.cursor ?? START)

  expect(faults.calls('SendGroupMessages')).toBe(3)
  expect([first.more, second.more]).toEqual([true, false])
  expect([...first.items, ...second.items].map(({ data }) => labelOf(data))).toEqual(numbered(130))
  expect(first.items[0]?.sentAt.getUTCFullYear()).toBeGreaterThan(2020)
})

test('so do welcomes', async () => {
  const { network, faults } = await throughProxy()
  await network.publishWelcomes(numbered(101).map((label) => welcomeTo(installationId, label)))

  const first = await network.fetchWelcomes(installationId, START)
  const second = await network.fetchWelcomes(installationId, first.items.at(-1)?.cursor ?? START)

  expect(faults.calls('SendWelcomeMessages')).toBe(3)
  expect([...first.items, ...second.items].map(({ welcome }) => labelOf(welcome?.data))).toEqual(numbered(101))
  expect(second.items[0]?.welcome).toMatchObject({ algorithm: 1, metadata: { 0: 9 }, hpkePublicKey: { 31: 7 } })
})

test('pointers and welcomes of unknown kinds move the cursor', async () => {
  const pointer = { kind: { case: 'pointer' as const, value: { id: 4n, installationKey: fromHex(installationId) } } }
  const url = await scriptedNode({ queryWelcomeMessages: () => ({ welcomes: [pointer, {}], paging: { cursor: 9n } }) })

  expect(await openNetwork({ url }).fetchWelcomes(installationId, START)).toMatchObject({
    items: [
      { cursor: cursorAt(4n), welcome: undefined },
      { cursor: cursorAt(9n), welcome: undefined },
    ],
    more: true,
  })
})

test('a page too large to read is fetched one message at a time', async () => {
  const huge = (id: bigint) => ({ v1: { ...message(id).v1, data: new Uint8Array(26 * 2 ** 20) } })
  const url = await scriptedNode({
    queryGroupMessages: ({ paging }) => ({ messages: [huge(1n), huge(2n)].slice(0, paging?.limit) }),
  })

  const { items, more } = await openNetwork({ url }).fetchMessages(group, START)

  expect(items.map(({ cursor }) => cursor)).toEqual([cursorAt(1n)])
  expect(more).toBe(true)
})

test.for([
  ['starts at the cursor', [message(5n)], 'goes backwards'],
  ['is out of order', [message(7n), message(6n)], 'goes backwards'],
  ["holds another group's message", [message(6n), message(7n, newGroupId())], 'belongs elsewhere'],
] as const)('a page that %s is not trusted', async ([, messages, cause]) => {
  const url = await scriptedNode({ queryGroupMessages: () => ({ messages: [...messages] }) })

  await expect(openNetwork({ url, retryForMs: 0 }).fetchMessages(group, cursorAt(5n))).rejects.toMatchObject({
    passing: true,
    message: expect.stringContaining(cause),
  })
})

test('newest cursors are asked for a thousand at a time, and silent groups are left out', async () => {
  const { network, faults } = await throughProxy()
  await network.publishMessages([messageTo(group, 'a'), messageTo(group, 'b')])
  const { items } = await network.fetchMessages(group, START)

  const newest = await network.newestCursors([...numbered(1000).map(newGroupId), group])

  expect(newest).toEqual(new Map([[group, items[1]?.cursor]]))
  expect(faults.calls('GetNewestGroupMessage')).toBe(2)
})

test('a node without the call for newest messages is no error', async () => {
  const { network, faults } = await throughProxy()
  void faults.fail('GetNewestGroupMessage', { code: 'unimplemented' })

  expect(await network.newestCursors([group])).toBeUndefined()
  expect(faults.calls('GetNewestGroupMessage')).toBe(1)
})
