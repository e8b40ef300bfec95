import { labelOf, messageTo, newGroupId, numbered } from '@reeve/relay/fixture'
import { expect, test } from 'vitest'
import { START } from './cursor.ts'
import { throughProxy } from './network.fixture.ts'

test('the faulty network withholds, repeats and reorders the messages that a test chooses', async () => {
  const { network, faults } = await throughProxy()
  const group = newGroupId()
  await network.publishMessages(numbered(105).map((label) => messageTo(group, label)))
  const page = async () => (await network.fetchMessages(group, START)).items
  const labels = async () => (await page()).map(({ data }) => labelOf(data))

  const withheld = faults.messages.withhold(({ data }) => !['101', '102', '103'].includes(labelOf(data)))
  faults.messages.reorder(({ data }) => labelOf(data) === '101')
  faults.messages.duplicate(({ data }) => labelOf(data) === '103')
  expect(await labels()).toEqual(['102', '101', '103'])
  expect(faults.calls('QueryGroupMessages')).toBe(2)
  expect((await network.newestCursors([group]))?.get(group)).toBe((await page()).at(-1)?.cursor)
  for await (const { cursor } of network.watchMessages(
    new Map([[group, (await page())[0]?.cursor ?? START]]),
    AbortSignal.timeout(60_000),
  )) {
    expect(cursor).toBe((await page())[1]?.cursor)
    break
  }

  withheld.lift()
  faults.messages.delay(({ data }) => labelOf(data) === '0', 300)
  expect((await labels())[0]).toBe('1')
  await expect.poll(labels).toEqual(numbered(100))
})
