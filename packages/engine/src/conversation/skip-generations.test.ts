import { expect, test } from 'vitest'
import { claimedSender, parsePrivateMessage } from '../mls/framing.ts'
import { foundGroupOfFour } from '../testing/world.ts'
import type { Conversation } from './conversation.ts'
import { receive } from './receive.ts'
import { skipGenerations } from './skip-generations.ts'

function skipped(conversation: Conversation, count: number): Conversation {
  const next = skipGenerations(conversation, count)
  if (!next) throw new Error(`It cannot skip ${count}.`)
  return next
}

test('no key is used twice, though the network never showed the messages that used them', async () => {
  const { ada } = await foundGroupOfFour()
  const backup = ada.conversation
  const generationOf = (data: Uint8Array) => {
    const message = parsePrivateMessage(data)
    return message && claimedSender(message, backup.mls.current.epoch)?.generation
  }
  const withheld = [await ada.seal('1'), await ada.seal('2')]
  ada.adopt(skipped(backup, 100))
  expect([...withheld, await ada.seal('3')].map(generationOf)).toEqual([0, 1, 100])
})

test('it skips as far as members follow, and no further', async () => {
  const { ada, bo } = await foundGroupOfFour()
  ada.adopt(skipped(skipped(ada.conversation, 600), 400))
  expect(skipGenerations(ada.conversation, 1)).toBeUndefined()
  await ada.commit({})
  expect(await bo.sync()).toMatchObject({ kind: 'commit', actor: ada.inboxId })
})

test('a commit of our own that arrives after the skip still proves the fork', async () => {
  const { world, ada } = await foundGroupOfFour()
  const backup = ada.conversation
  await ada.commit({})
  const entry = { data: world.log.at(-1) ?? new Uint8Array(), sequence: BigInt(world.log.length) }
  expect((await receive(skipped(backup, 100), entry, ada.around)).kind).toBe('forked')
})
