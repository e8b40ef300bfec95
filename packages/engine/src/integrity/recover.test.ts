import { expect, test } from 'vitest'
import { decodeContent } from '../content/content.ts'
import type { Device } from '../testing/device.ts'
import { damage, seeded } from '../testing/seeded.ts'
import { foundGroupOfFour } from '../testing/world.ts'
import { fingerprintOf } from './digest.ts'
import { recover } from './recover.ts'

function take(device: Device, data: Uint8Array): string | undefined {
  const outcome = recover(device.conversation, data)
  if (outcome.kind !== 'message') return outcome.kind
  device.adopt(outcome.conversation)
  return decodeContent(outcome.content)?.text
}

test('a withheld message is recovered once, long after real clients would have dropped its key', async () => {
  const { world, owner, ada, bo } = await foundGroupOfFour()
  const [withheld, lost] = [await ada.seal('withheld'), await ada.seal('lost')]
  for (let later = 0; later < 30; later++) await ada.send(`later ${later}`)
  world.log.push(withheld)
  expect(await bo.sync()).toMatchObject({ kind: 'skipped', reason: 'unreadable' })

  await owner.commit({ remove: [ada.inboxId] })
  for (let epochs = 0; epochs < 2; epochs++) await owner.commit({})
  await bo.sync()
  expect(recover(bo.conversation, withheld)).toMatchObject({ sender: ada.inboxId })
  expect([take(bo, withheld), take(bo, withheld)]).toEqual(['withheld', 'keyless'])

  await bo.commit({})
  expect(take(bo, lost)).toBe('keyless')
})

test('a newcomer can read nothing from before they joined', async () => {
  const { world, owner, ada } = await foundGroupOfFour()
  const [before, newcomer] = [await ada.seal('before'), await world.register()]
  await owner.commit({ add: [newcomer.inboxId] })
  await newcomer.sync()
  expect(take(newcomer, before)).toBe('keyless')
})

test('a forward that was tampered with, a commit and a later epoch are refused', async () => {
  const { world, owner, ada, bo } = await foundGroupOfFour()
  const [intact, below] = [await ada.seal('intact'), seeded(2)]
  for (let round = 0; round < 300; round++)
    expect(recover(bo.conversation, damage(intact, below)).kind).not.toBe('message')
  expect(take(bo, intact.with(-1, (intact.at(-1) ?? 0) ^ 1))).toBe('forged')

  await owner.commit({})
  expect(take(bo, world.log.at(-1) ?? intact)).toBe('forged')
  expect(take(bo, await owner.seal('ahead'))).toBe('early')
  expect(take(bo, intact)).toBe('intact')
  expect(fingerprintOf(Buffer.concat([intact, Buffer.from('padding')]))).toBe(fingerprintOf(intact))
})
