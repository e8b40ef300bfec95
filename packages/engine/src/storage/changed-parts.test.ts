import { expect, test } from 'vitest'
import { toHex } from '../bytes.ts'
import type { Conversation } from '../conversation/conversation.ts'
import { receive } from '../conversation/receive.ts'
import type { Device } from '../testing/device.ts'
import { foundGroupOfFour } from '../testing/world.ts'
import { changedParts } from './changed-parts.ts'
import { fromParts } from './from-parts.ts'
import { packConversation, unpackConversation } from './packed.ts'

async function afterReading({ conversation, around }: Device, data: Uint8Array | undefined): Promise<Conversation> {
  const outcome = await receive(conversation, { data: data ?? new Uint8Array(), sequence: 1n }, around)
  if (outcome.kind !== 'message' && outcome.kind !== 'commit') throw new Error(`Unexpected outcome: ${outcome.kind}`)
  return outcome.conversation
}

const sizeOf = (put: Map<string, Uint8Array>) =>
  [...put].reduce((sum, [key, bytes]) => sum + key.length + bytes.length, 0)

test('at 250 members a message rewrites under 500 bytes, and a 251st is refused', async () => {
  const { world, owner } = await foundGroupOfFour()
  const guests: Device[] = []
  while (guests.length < 246) guests.push(await world.register())
  await owner.commit({ add: guests.map(({ inboxId }) => inboxId) })
  const speaker = guests.at(-1) ?? owner
  await speaker.sync()

  const first = await afterReading(owner, await speaker.seal('first'))
  expect(sizeOf(changedParts(owner.conversation, first).put)).toBeLessThan(500)
  owner.adopt(first)
  const second = changedParts(owner.conversation, await afterReading(owner, await speaker.seal('second')))
  expect([[...second.put.keys()], second.remove]).toEqual([['a2.249'], []])

  const refusal = { code: 'LIMIT_EXCEEDED', message: 'The group would have 251 members; the limit is 250.' }
  expect(await owner.propose({ add: [(await world.register()).inboxId] })).toEqual({ kind: 'refused', refusal })
})

test("a commit writes one epoch, and drops the oldest and the last one's commit keys", async () => {
  const { world, owner, ada, bo } = await foundGroupOfFour()
  for (let epochs = 0; epochs < 3; epochs++) await owner.commit({})
  await bo.sync()
  await bo.send('hello')
  await world.settle()
  await owner.propose({})

  const { put, remove } = changedParts(ada.conversation, await afterReading(ada, world.log.at(-1)))
  expect([...put.keys()]).toEqual(['head', 'e5', 'n5.3'])
  expect(remove).toEqual(['h4.3', 'e1', 'n1.3'])
})

test('nothing is written when nothing changed', async () => {
  const { conversation } = (await foundGroupOfFour()).ada
  expect(changedParts(conversation, conversation)).toEqual({ put: new Map(), remove: [] })
})

test('parts written step by step equal those written at once, and hold no signing key', async () => {
  const { world, owner, ada } = await foundGroupOfFour()
  await ada.send('hello')
  await owner.commit({})
  await owner.propose({ add: [(await world.register()).inboxId] })

  const packed = packConversation(owner.conversation)
  expect(changedParts(undefined, unpackConversation(packed)).put).toEqual(owner.parts)
  expect(toHex(packed)).not.toContain(toHex(owner.installation.signingKey))
})

test('parts that are incomplete or from a newer format are a fault', async () => {
  const { parts } = (await foundGroupOfFour()).ada
  expect(() => fromParts(new Map([...parts].filter(([key]) => key !== 'e1')))).toThrow('damaged or incomplete')
  expect(() => fromParts(new Map(parts).set('head', Uint8Array.of(8, 2)))).toThrow('has format 2')
})
