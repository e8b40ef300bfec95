import { expect } from 'vitest'
import { sql, test } from '../stack.fixture.ts'
import { answerTo, apiAs, ask, casesOf, expectDeleted, expectTold, namedGroup } from './cases.fixture.ts'

type Text = { text: string | null }
type Flag = { message: Text | null; statement: Text | null; before: Text[]; after: Text[] }
const FLAGS = 'flags { nodes { message { text } statement { text } before { text } after { text } } }'

test('reports gather in one case, which shows five messages either side and tells everyone its outcome', async ({
  reeve,
  api,
  bot,
  member,
}) => {
  const [ada, bo, cy] = await Promise.all([member(), member(), member()])
  const group = await api.createGroup(bot, [ada, bo, cy])
  const [adas, bos, cys] = [ada, bo, cy].map((each) => each.in(group.conversationId))
  const numbered = (word: string) => [1, 2, 3, 4, 5, 6].map((n) => `${word} ${n}`)
  await adas.sendMany(numbered('before'))
  const spam = await bos.send('<b>buy</b>\'; DROP TABLE "Case"; \0')
  await adas.sendMany(numbered('after'))

  const report = await adas.reply(spam, '/report a scam')
  await expectTold(ada, bot, 'have your report')
  await expectDeleted(bo, group, report)
  expect(await answerTo(ada, bot, () => adas.reply(spam, '/report again'))).toContain('already')
  expect(await answerTo(cy, bot, () => cys.send('/report'))).toContain('reply to it')
  expect(await answerTo(cy, bot, () => cys.reply(spam, '/report'))).toContain('have your report')
  const cases = await casesOf(api, bot)
  expect(cases).toMatchObject([{ source: 'REPORT', subjectInboxId: bo.inboxId, flagCount: 2 }])
  const caseId = cases[0].id

  const moderator = await apiAs(reeve.url, api, bot, 'MODERATOR')
  const flags = async () => (await moderator.read<{ flags: { nodes: Flag[] } }>('case', caseId, FLAGS)).flags.nodes
  const texts = (list: string[]) => list.map((text) => ({ text }))
  expect((await flags())[0]).toEqual({
    message: { text: '<b>buy</b>\'; DROP TABLE "Case"; \0' },
    statement: { text: '/report a scam' },
    before: texts(numbered('before').slice(1)),
    after: texts(numbered('after').slice(0, 5)),
  })
  await expect(moderator.messages(group)).rejects.toMatchObject({ code: 'FORBIDDEN' })
  await expect(casesOf(await apiAs(reeve.url, api, bot, 'VIEWER'), bot)).rejects.toMatchObject({ code: 'FORBIDDEN' })
  const outsider = await apiAs(reeve.url, api, await api.createBot(), 'OWNER')
  expect(await outsider.read('case', caseId, 'id')).toBeNull()
  const found = async (filters: string) => (await casesOf(moderator, bot, filters)).length
  const filters = [`search: "${bo.address}"`, 'search: "PLOT"', `member: "${bo.inboxId}"`, 'claimed: BY_NOBODY']
  expect(await Promise.all(filters.map(found))).toEqual([1, 1, 1, 1])
  const misses = ['search: "buy"', 'search: "%"', 'source: APPEAL', 'observed: true', 'claimed: BY_ME']
  expect(await Promise.all(misses.map(found))).toEqual([0, 0, 0, 0, 0])

  await moderator.mutate('claimCase', { caseId })
  await expect(api.mutate('resolveCase', { caseId, outcome: 'NO_ACTION' })).rejects.toMatchObject({ code: 'CONTENDED' })
  await sql(reeve, 'UPDATE "Case" SET "claimedUntil" = now() WHERE id = $1', [caseId])
  await api.mutate('claimCase', { caseId })
  await moderator.mutate('claimCase', { caseId, takeOver: true })
  await moderator.mutate('addCaseNote', { caseId, note: 'Seen\0before' })
  await moderator.mutate('escalateCase', { caseId })
  const verdict = { caseId, outcome: 'MUTE', reason: 'No selling', deleteMessages: true }
  await expect(moderator.mutate('resolveCase', verdict)).rejects.toMatchObject({ code: 'FORBIDDEN' })
  await api.mutate('resolveCase', verdict)
  await expect(api.mutate('resolveCase', verdict)).rejects.toMatchObject({ code: 'ALREADY_DONE' })

  await expectDeleted(cy, group, spam)
  await Promise.all([ada, cy].map((reporter) => expectTold(reporter, bot, 'muted the member')))
  await expectTold(bo, bot, 'No selling')
  expect((await bo.dmTextsFrom(bot.inboxId)).join()).not.toMatch(new RegExp(`${ada.inboxId}|${ada.address}`, 'i'))
  expect(await api.read('case', caseId, 'events { nodes { kind note } }')).toMatchObject({
    events: { nodes: [{ note: 'Seen\0before' }, { kind: 'ESCALATED' }, { kind: 'RESOLVED' }] },
  })

  await sql(reeve, 'UPDATE "Message" SET "keepUntil" = now() WHERE "groupId" = $1', [group.id])
  await expect.poll(async () => JSON.stringify(await flags())).not.toMatch(/buy|scam|before \d|after \d/)
  await sql(reeve, 'UPDATE "Message" SET "disappearsAt" = now() WHERE "messageId" = $1', [spam])
  await expect.poll(() => sql(reeve, 'SELECT FROM "Message" WHERE "messageId" = $1', [spam])).toEqual([])
  expect((await flags())[0]).toMatchObject({ message: null, before: [], after: [] })
  const reads = (await api.audit(bot)).filter(({ action }) => action === 'case.read')
  expect(reads).toMatchObject([{ actor: { name: 'moderator' } }])
})

test('a member has one appeal open at a time, and a limited role keeps to its group', async ({
  reeve,
  api,
  bot,
  member,
}) => {
  const [ada, bo] = await Promise.all([member(), member()])
  const garden = await namedGroup(api, bot, 'Garden', [ada, bo])
  const shed = await namedGroup(api, bot, 'Shed', [ada, bo])
  for (const { conversationId } of [garden, shed]) {
    const rude = await bo.in(conversationId).send('rude')
    await answerTo(ada, bot, () => ada.in(conversationId).reply(rude, '/report'))
  }
  expect(await ask(bo, bot, '/appeal why not')).toContain('nothing to appeal')

  const caseIds = (await casesOf(api, bot)).map(({ id }) => id)
  const gardener = await apiAs(reeve.url, api, bot, 'REVIEWER', { groupIds: [garden.id] })
  expect(await casesOf(gardener, bot)).toMatchObject([{ id: caseIds[0] }])
  const idempotencyKey = 'k'.repeat(255)
  expect(
    await gardener.mutate('resolveCases', { caseIds, outcome: 'BAN', idempotencyKey }, 'results { error { code } }'),
  ).toEqual({
    results: [{ error: null }, { error: { code: 'FORBIDDEN' } }],
  })
  await expect.poll(() => api.roles(garden)).not.toHaveProperty(bo.inboxId)
  expect(await api.roles(shed)).toHaveProperty(bo.inboxId)
  await expectTold(bo, bot, 'banned')

  expect(await ask(bo, bot, 'I am sorry')).toContain('have your appeal')
  expect(await ask(bo, bot, '/appeal truly')).toContain('open already')
  const appeals = await casesOf(gardener, bot, 'source: APPEAL')
  expect(appeals).toMatchObject([{ flagCount: 2 }])
  const caseId = appeals[0].id
  await expect(gardener.mutate('resolveCase', { caseId, outcome: 'WARN' })).rejects.toMatchObject({ code: 'BAD_INPUT' })
  const turnDown = () => gardener.mutate('resolveCase', { caseId, outcome: 'NO_ACTION' })
  expect(await answerTo(bo, bot, turnDown)).toContain('turned down')

  const dismiss = () => api.mutate('resolveCase', { caseId: caseIds[1], outcome: 'NO_ACTION' })
  expect(await answerTo(bo, bot, dismiss)).toContain('took no action')
  expect(await ask(bo, bot, '/appeal once more')).toContain('have your appeal')
})

test('a member gets ten reports an hour', async ({ api, bot, member }) => {
  const [ada, bo] = await Promise.all([member(), member()])
  const group = await api.createGroup(bot, [ada, bo])
  await bo.in(group.conversationId).sendMany(Array.from({ length: 11 }, (_, n) => `line ${n}`))
  const adas = ada.in(group.conversationId)

  for (const { id, text } of await adas.messages()) if (text?.startsWith('line')) await adas.reply(id, '/report')

  await expectTold(ada, bot, '10 reports an hour')
  expect(await casesOf(api, bot)).toMatchObject([{ flagCount: 10 }])
})
