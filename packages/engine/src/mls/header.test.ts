import { expect, test } from 'vitest'
import { foundGroupOfFour } from '../testing/world.ts'
import { readHeader } from './header.ts'

test('a node can tell the group, the epoch and whether a message is a commit', async () => {
  const { world, ada } = await foundGroupOfFour()
  await ada.send('hello')
  const conversationId = ada.conversation.id
  expect(world.log.map(readHeader)).toEqual([
    { conversationId, epoch: 0n, isCommit: true },
    { conversationId, epoch: 1n, isCommit: false },
  ])
  expect(world.log.map((data) => readHeader(data.subarray(0, 40)))).toEqual([undefined, undefined])
})
