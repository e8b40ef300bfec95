import { newGroupId } from '@reeve/relay/fixture'
import { expect, test } from 'vitest'
import { START } from './cursor.ts'
import { openNetwork, scriptedNode, throughProxy } from './network.fixture.ts'

const records = Array.from({ length: 25 }, (_, n) => ({
  id: newGroupId(),
  entry: Uint8Array.of(n),
  signature: Uint8Array.of(1),
}))
const fromStart = new Map(records.map(({ id }) => [id, START]))

test('commit logs are written and read within the batch limits of the node', async () => {
  const { network, faults } = await throughProxy()

  expect(await network.publishCommitLog(records)).toBe(true)
  const logs = await network.fetchCommitLogs(fromStart)

  expect(records.map(({ id }) => logs?.get(id)?.items.map(({ entry }) => entry[0]))).toEqual(records.map((_, n) => [n]))
  expect([faults.calls('BatchPublishCommitLog'), faults.calls('BatchQueryCommitLog')]).toEqual([3, 2])
})

test('a node without a commit log is no error', async () => {
  const network = openNetwork({ url: await scriptedNode({}) })

  expect(await network.publishCommitLog(records)).toBe(false)
  expect(await network.fetchCommitLogs(fromStart)).toBeUndefined()
})
