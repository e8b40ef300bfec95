import { expect } from 'vitest'
import { apiOf } from '../api.fixture.ts'
import { test } from '../stack.fixture.ts'
import { createRule, SCAM } from './rules.fixture.ts'

test('a rule keeps what an edit leaves out, and each change is audited', async ({ api, bot }) => {
  const words = Array.from({ length: 10_000 }, (_, index) => `word${index}`)
  const terms = {
    trigger: { keywords: { words, match: null } },
    actions: ['BAN', 'FLAG'],
    banSeconds: 60,
    muteSeconds: 5,
  }
  const { id: ruleId } = await createRule(api, bot, { ...terms, idempotencyKey: bot.id })
  expect(await createRule(api, bot, { ...terms, idempotencyKey: bot.id })).toEqual({ id: ruleId })

  const fields =
    'name mode actions groupIds banSeconds muteSeconds trigger { summary keywords { match allow } flood { seconds } }'
  expect(await api.mutate('updateRule', { ruleId, name: 'Words', mode: null, banSeconds: null }, fields)).toEqual({
    ...{ name: 'Words', mode: 'ENFORCE', actions: ['FLAG', 'BAN'], groupIds: null, banSeconds: null, muteSeconds: 5 },
    trigger: { summary: '10,000 listed words', keywords: { match: 'WORD', allow: [] }, flood: null },
  })
  await api.mutate('updateRule', { ruleId, name: 'Words' })
  const remove = () => api.mutate('deleteRule', { ruleId, idempotencyKey: ruleId }, 'name hits { lastDay }')
  expect([await remove(), await remove()]).toEqual(Array(2).fill({ name: 'Words', hits: { lastDay: 0 } }))

  expect(await api.read('rule', ruleId, 'id')).toBeNull()
  expect(
    (await api.audit(bot)).filter(({ action }) => action.startsWith('rule.')).map(({ summary }) => summary),
  ).toEqual([
    'Created the rule "No scams". It is enforced.',
    'Changed the name and length of a ban of the rule "No scams". It is enforced.',
    'Deleted the rule "Words".',
  ])
})

test('a rule that cannot work is refused with the cause', async ({ api, bot }) => {
  const elsewhere = await api.createGroup(await api.createBot(), [])
  const refusals: [object, string, string][] = [
    [{ trigger: { keywords: { words: [] } } }, 'BAD_INPUT', 'trigger.keywords.words: needs at least one word.'],
    [{ trigger: { keywords: { words: ['\u200b'] } } }, 'BAD_INPUT', 'would match every message'],
    [{ trigger: { regex: { patterns: ['.+'] } } }, 'BAD_INPUT', 'would match nearly every message'],
    [{ trigger: { joinRaid: { joins: 5, seconds: 5 } }, actions: ['DELETE'] }, 'BAD_INPUT', 'no message to DELETE'],
    [{ actions: [] }, 'BAD_INPUT', 'actions: needs at least one action.'],
    [{ groupIds: [] }, 'BAD_INPUT', 'groupIds: needs at least one group.'],
    [{ groupIds: [elsewhere.id] }, 'NOT_FOUND', 'This community has no group'],
    [{ reason: 'a\0b' }, 'BAD_INPUT', 'reason: must not hold NUL.'],
  ]
  for (const [terms, code, message] of refusals) {
    await expect(createRule(api, bot, terms)).rejects.toMatchObject({ code, message: expect.stringContaining(message) })
  }
  expect(await api.all('community', bot.communityId, 'rules', 'id')).toEqual([])
})

test('the starter set is added once, observing', async ({ api, bot: { communityId } }) => {
  const add = (keys?: string[]) =>
    api.mutate<{ starterRules: object[] }>('addStarterRules', { communityId, keys }, 'starterRules { key }')

  expect((await add(['flood'])).starterRules).toHaveLength(7)
  expect(await Promise.all([add(), add()])).toEqual([{ starterRules: [] }, { starterRules: [] }])
  expect(await api.all('community', communityId, 'rules', 'mode')).toEqual(Array(8).fill({ mode: 'OBSERVE' }))
})

test('a moderator sees rules and may neither change nor try one, and another community sees none', async ({
  reeve,
  api,
  bot,
}) => {
  const keyFor = async ({ communityId }: typeof bot, role: string) =>
    apiOf(
      reeve.url,
      (await api.mutate<{ secret: string }>('createApiKey', { communityId, name: role, role }, 'secret')).secret,
    )
  const [moderator, admin, outsider] = [
    await keyFor(bot, 'MODERATOR'),
    await keyFor(bot, 'ADMIN'),
    await keyFor(await api.createBot(), 'OWNER'),
  ]
  const { id: ruleId } = await createRule(admin, bot)
  const onText = 'tryRuleOnText(trigger: { keywords: { words: ["scam"] } }, text: "ＳＣＡＭ") { matches }'

  expect(await admin.read('community', bot.communityId, onText)).toEqual({ tryRuleOnText: { matches: true } })
  expect(await moderator.read('rule', ruleId, 'name')).toEqual({ name: 'No scams' })
  for (const attempt of [
    () => createRule(moderator, bot),
    () => moderator.mutate('updateRule', { ruleId, trigger: SCAM }),
    () => moderator.mutate('deleteRule', { ruleId }),
    () => moderator.mutate('addStarterRules', { communityId: bot.communityId }),
    () => moderator.read('community', bot.communityId, onText),
    () =>
      moderator.read(
        'community',
        bot.communityId,
        'tryRuleOnHistory(trigger: { mentions: { count: 2 } }) { examined }',
      ),
  ]) {
    await expect(attempt()).rejects.toMatchObject({ code: 'FORBIDDEN' })
  }
  expect(await outsider.read('rule', ruleId, 'name')).toBeNull()
  await expect(outsider.mutate('deleteRule', { ruleId })).rejects.toMatchObject({ code: 'NOT_FOUND' })
})
