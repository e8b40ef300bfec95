import { fromHex } from '@reeve/engine'
import { messageTo, newcomer, newGroupId, numbered, welcomeTo } from '@reeve/relay/fixture'
import { expect, test } from 'vitest'
import { type Cursor, cursorAt, START } from './cursor.ts'
import { openNetwork, scriptedNode, throughProxy } from './network.fixture.ts'
import type { Hint } from './network.ts'

const group = newGroupId()
const fromStart = new Map([[group, START]])
const never = new AbortController().signal

function collect<Id>(stream: AsyncIterable<Hint<Id>>) {
  const cursors: Cursor[] = []
  const ended = Array.fromAsync(stream, ({ cursor }) => cursors.push(cursor)).then(
    () => 'quietly',
    (error: unknown) => error,
  )
  return { cursors, ended }
}

test('messages and welcomes are hinted on connections of their own, until aborted', async () => {
  const { network, faults } = await throughProxy()
  const { installationId } = newcomer().installation
  const abort = new AbortController()
  const messages = collect(network.watchMessages(fromStart, abort.signal))
  const welcomes = collect(network.watchWelcomes(new Map([[installationId, START]]), abort.signal))

  await network.publishMessages([messageTo(group, 'a')])
  await network.publishWelcomes([welcomeTo(installationId, 'b')])

  await expect.poll(() => [messages.cursors, welcomes.cursors]).toEqual([[cursorAt(1n)], [cursorAt(2n)]])
  expect(faults.connections()).toBe(3)
  abort.abort()
  expect([await messages.ended, await welcomes.ended]).toEqual(['quietly', 'quietly'])
  await expect.poll(faults.streams.open).toBe(0)
})

test('a stalled stream leaves queries working, and a reset throws without a retry', async () => {
  const { network, faults } = await throughProxy()
  faults.streams.stall()
  const { cursors, ended } = collect(network.watchMessages(fromStart, never))
  await expect.poll(faults.streams.open).toBe(1)

  await network.publishMessages([messageTo(group, 'a')])
  expect((await network.fetchMessages(group, START)).items).toHaveLength(1)
  faults.streams.reset()

  expect(await ended).toMatchObject({ passing: true })
  expect(cursors).toEqual([])
  expect(faults.calls('SubscribeGroupMessages')).toBe(1)
})

test('a stream that omits and reorders gives fewer hints, and none that goes backwards', async () => {
  const { network, faults } = await throughProxy()
  await network.publishMessages(numbered(60).map((label) => messageTo(group, label)))
  faults.streams.omit(0.5, 1)
  faults.streams.reorder(2)
  const { cursors } = collect(network.watchMessages(fromStart, never))
  await expect.poll(() => cursors.length).toBeGreaterThan(0)

  faults.heal()
  await network.publishMessages([messageTo(group, 'last')])

  await expect.poll(() => cursors.at(-1)).toBe(cursorAt(61n))
  expect(cursors.length).toBeLessThan(61)
  expect(cursors).toEqual(cursors.toSorted((a, b) => Number(a) - Number(b)))
})

test('hints for other groups are dropped, and a busy stream ends by itself', async () => {
  const url = await scriptedNode({
    async *subscribeGroupMessages() {
      yield { v1: { id: 1n, groupId: fromHex(newGroupId()) } }
      for (let id = 2n; id < 9n; id++) yield { v1: { id, groupId: fromHex(group), data: new Uint8Array(2 ** 24) } }
    },
  })

  const { cursors, ended } = collect(openNetwork({ url }).watchMessages(fromStart, never))

  expect(await ended).toBe('quietly')
  expect(cursors).toEqual([cursorAt(2n), cursorAt(3n)])
})

test('watching nothing dials nothing, and closing the client ends it', async () => {
  const { network, faults } = await throughProxy()
  const { ended } = collect(network.watchWelcomes(new Map(), never))
  await network.fetchMessages(group, START)

  network.close()

  expect(await ended).toMatchObject({ message: expect.stringContaining('was closed') })
  expect(faults.connections()).toBe(1)
})
