import { expect, test } from 'vitest'
import { encodeText } from '../content/encode-content.ts'
import { FIELDS } from '../permissions/fields.ts'
import { expectAgreement } from '../testing/agreement.ts'
import { forge } from '../testing/forge.ts'
import { damage, seeded } from '../testing/seeded.ts'
import { foundGroupOfFour } from '../testing/world.ts'
import { abandonCommit, isStillReadable } from './conversation.ts'
import { receive } from './receive.ts'
import { sealMessage } from './seal-message.ts'

const naming = (name: string) => ({ attributes: new Map([[FIELDS.name, name]]) })

test('a message arrives once, with its sender and the id that the sender computed', async () => {
  const { world, ada, bo } = await foundGroupOfFour()
  const content = encodeText('hello')
  const { message, messageId } = await sealMessage(ada.conversation, { content, idempotencyKey: 'k' }, ada.around)
  world.log.push(message.data)
  expect(await bo.sync()).toMatchObject({
    kind: 'message',
    messageId,
    content,
    epoch: 1n,
    sender: ada.inboxId,
    senderInstallation: ada.installationId,
  })

  world.log.push(message.data)
  expect(await bo.sync()).toMatchObject({ kind: 'skipped', reason: 'unreadable' })
})

test('messages that overtake each other are all read', async () => {
  const { world, ada, bo } = await foundGroupOfFour()
  world.log.push(...[await ada.seal('1'), await ada.seal('2'), await ada.seal('3')].reverse())
  await bo.sync()
  expect(bo.texts).toEqual(['3', '2', '1'])
})

test('a message is read three epochs late, but not four', async () => {
  const { world, owner, ada, bo } = await foundGroupOfFour()
  const [third, fourth] = [await ada.seal('three late'), await ada.seal('four late')]
  for (let epochs = 0; epochs < 3; epochs++) await owner.commit({})
  world.log.push(third)
  expect(await bo.sync()).toMatchObject({ kind: 'message', epoch: 1n })
  expect(isStillReadable(bo.conversation, 1n)).toBe(true)

  await owner.commit({})
  world.log.push(fourth)
  expect(await bo.sync()).toMatchObject({ kind: 'skipped', reason: 'too-old' })
  expect(isStillReadable(bo.conversation, 1n)).toBe(false)
})

test("a removed member's late message is dropped, not put down to whoever took their leaf", async () => {
  const { world, owner, ada, bo } = await foundGroupOfFour()
  await owner.commit({ remove: [ada.inboxId], add: [(await world.register()).inboxId] })
  await ada.send('parting shot')
  expect(await bo.sync()).toMatchObject({ kind: 'skipped', reason: 'too-old' })
})

test('of two commits for one epoch the first wins, and the loser can try again', async () => {
  const { world, ada, bo } = await foundGroupOfFour()
  await ada.propose(naming('Ada'))
  await bo.propose(naming('Bo'))
  expect(await bo.sync()).toMatchObject({
    kind: 'skipped',
    reason: 'stale-commit',
    conversation: { hasPendingCommit: false },
  })
  expect(bo.conversation.state.attributes.get(FIELDS.name)).toBe('Ada')

  await bo.commit(naming('Bo'))
  await expectAgreement(world)
  expect(ada.conversation.state.attributes.get(FIELDS.name)).toBe('Bo')
})

test('merging our commit keeps the ratchets that moved while it was pending', async () => {
  const { world, ada, bo } = await foundGroupOfFour()
  const [early, late] = [await bo.seal('early'), await bo.seal('late')]
  world.log.push(early)
  await ada.propose({})
  world.log.push(early, late)
  await ada.sync()
  expect(ada.texts).toEqual(['early', 'late'])
})

test("a void commit leaves its key unused, because a real client's next commit has the same", async () => {
  const { world, ada, bo } = await foundGroupOfFour()
  world.log.push((await forge(ada, { superAdmins: new Set([ada.inboxId]) })).data)
  expect(await bo.sync()).toMatchObject({ kind: 'refused', actor: ada.inboxId, refusal: { code: 'POLICY_DENIED' } })

  await ada.commit(naming('Ada'))
  expect(await bo.sync()).toMatchObject({ kind: 'commit', actor: ada.inboxId })
})

test('our own abandoned commit never shares a key with the next', async () => {
  const { world, ada } = await foundGroupOfFour()
  const generation = () => ada.conversation.mls.current.secrets.handshake[2]?.generation
  await ada.propose(naming('first'))
  world.log.pop()
  ada.adopt(abandonCommit(ada.conversation))
  expect(generation()).toBe(1)

  await ada.propose(naming('second'))
  expect(generation()).toBe(2)
  await expectAgreement(world)
})

test('a commit of our own leaf that we do not hold is a fork, even with another one pending', async () => {
  const { ada } = await foundGroupOfFour()
  const backup = ada.conversation
  await ada.propose(naming('lost'))
  ada.adopt(backup)
  expect(await ada.sync()).toEqual({ kind: 'forked' })

  await ada.propose(naming('second try'))
  expect(await ada.sync()).toEqual({ kind: 'forked' })
})

test('after a restore, the echo of our own message keeps its key from being used again', async () => {
  const { ada, bo } = await foundGroupOfFour()
  const backup = ada.conversation
  await ada.send('before')
  ada.adopt(backup)
  expect(await ada.sync()).toMatchObject({ kind: 'skipped', reason: 'own' })

  await ada.send('after')
  await bo.sync()
  expect(bo.texts).toEqual(['before', 'after'])
})

test('an older bot pauses before the raise, and carries on from there once upgraded', async () => {
  const { owner, ada } = await foundGroupOfFour()
  ada.around.protocolVersion = '1.6.0'
  await owner.commit({ attributes: new Map([[FIELDS.minVersion, '1.10.0']]) })
  await owner.send('missed')
  expect(await ada.sync()).toEqual({ kind: 'paused', version: '1.10.0' })

  ada.around.protocolVersion = '1.10.0'
  await ada.sync()
  expect(ada.texts).toEqual(['missed'])
})

test('a failed lookup propagates unchanged, and the commit is read on the next try', async () => {
  const { owner, ada } = await foundGroupOfFour()
  await owner.commit({})
  const { histories } = ada.around
  const outage = new Error('The node is down.')
  ada.around.histories = () => Promise.reject(outage)
  await expect(ada.sync()).rejects.toBe(outage)

  ada.around.histories = histories
  expect(await ada.sync()).toMatchObject({ kind: 'commit' })
})

test('a message from an epoch that we have not reached is told apart', async () => {
  const { owner, ada } = await foundGroupOfFour()
  await owner.commit({})
  const outcome = await receive(ada.conversation, { data: await owner.seal('ahead'), sequence: 9n }, ada.around)
  expect(outcome).toMatchObject({ kind: 'skipped', reason: 'future-epoch' })
})

test('damaged bytes are skipped and change nothing', async () => {
  const { world, owner, ada } = await foundGroupOfFour()
  const below = seeded(1)
  await owner.send('hello')
  await owner.propose({})
  for (const intact of world.log.slice(1)) {
    for (let round = 0; round < 300; round++) {
      const outcome = await receive(ada.conversation, { data: damage(intact, below), sequence: 9n }, ada.around)
      expect(outcome.kind === 'skipped' && outcome.conversation).toBe(ada.conversation)
    }
  }
})
