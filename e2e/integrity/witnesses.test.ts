import { expect } from 'vitest'
import { apiOf } from '../api.fixture.ts'
import { test } from '../stack.fixture.ts'
import { nameEachOther, seatOf } from './deployments.fixture.ts'

const refused = (code: string, words: string) => ({ code, message: expect.stringContaining(words) })

test('a bot of another community is a witness, and one of the same needs no digests', async ({ reeve, api, bot }) => {
  const [other, fellow] = await Promise.all([
    api.createBot({ invitations: 'ANYONE' }),
    api.createBot({ communityId: bot.communityId }),
  ])
  const { group } = await api.perform('createGroup', {
    botId: bot.id,
    name: 'Plot holders',
    members: [other.inboxId, fellow.inboxId],
  })
  const ours = seatOf(reeve, api, bot, await api.group(group))
  const theirs = seatOf(reeve, api, other, await api.joined(other, group.conversationId))
  await api.joined(fellow, group.conversationId)

  await nameEachOther(ours, theirs)
  await ours.name(fellow)
  await ours.name(fellow)

  await expect
    .poll(async () => (await ours.health()).witnesses)
    .toEqual([other, fellow].map(({ inboxId }) => ({ inboxId, status: 'AGREES' })))
  expect((await api.audit(bot)).filter(({ action }) => action === 'witness.added')).toHaveLength(2)
  const dms = `SELECT FROM "Group" WHERE id <> $1 AND "dmId" LIKE '%${fellow.inboxId}%'`
  expect(await ours.sql(dms)).toEqual([])
  expect(await api.all('bot', bot.id, 'threads', 'dmId')).toEqual([])
})

test("without a witness, nothing of a stock client's message is kept beside it", async ({
  reeve,
  api,
  bot,
  member,
}) => {
  const ada = await member()
  const seat = seatOf(reeve, api, bot, await api.createGroup(bot, [ada]))
  await ada.in(seat.group.conversationId).send('Hello')

  await expect.poll(seat.messages).toMatchObject([{ integrity: 'LINKED' }, { text: 'Hello', integrity: 'UNCHECKED' }])
  const kept = 'SELECT "senderInboxId" FROM "Ciphertext" JOIN "Message" m ON m.id = "messageRowId" WHERE "groupId" = $1'
  expect(await seat.sql(kept)).toEqual([{ senderInboxId: bot.inboxId }])
  expect(await seat.sql('SELECT FROM "Sighting" WHERE "groupId" = $1')).toEqual([])
})

test('naming a witness takes an admin, and someone else who exists', async ({ reeve, api, bot }) => {
  const [{ id: groupId }, absent] = await Promise.all([api.createGroup(bot, []), api.createBot()])
  const key = { communityId: bot.communityId, name: 'Night shift', role: 'MODERATOR' }
  const moderator = apiOf(reeve.url, (await api.mutate<{ secret: string }>('createApiKey', key, 'secret')).secret)
  const add = (witness: string, as = api) =>
    as.mutate('addWitness', { groupId, witness }, 'health { witnesses { status } }')

  await expect(add('nobody')).rejects.toMatchObject(refused('BAD_INPUT', 'neither an inbox id'))
  await expect(add(bot.inboxId)).rejects.toMatchObject(refused('BAD_INPUT', 'Name another bot'))
  await expect(add('ab'.repeat(32))).rejects.toMatchObject(refused('NOT_FOUND', 'not registered'))
  await expect(add(absent.inboxId, moderator)).rejects.toMatchObject(refused('FORBIDDEN', 'ADMIN'))
  await expect(moderator.mutate('repairGaps', { groupId })).rejects.toMatchObject(refused('FORBIDDEN', 'ADMIN'))
  expect(await add(absent.inboxId.toUpperCase())).toEqual({ health: { witnesses: [{ status: 'ABSENT' }] } })
})
