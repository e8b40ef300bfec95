import { expect } from 'vitest'
import { sql, test } from '../stack.fixture.ts'
import { createRule, deletedFor, flagsIn, hitsOf, SCAM, sanctionsIn, screened } from './rules.fixture.ts'

test('disguised spam is deleted in another member’s app, wherever it hides, and other scripts are left alone', async ({
  reeve,
  api,
  bot,
  member,
}) => {
  const [ada, bo] = await Promise.all([member(), member()])
  const group = await api.createGroup(bot, [ada, bo], 'XMTP_DEFAULT')
  await createRule(api, bot, { trigger: { keywords: { words: ['scam', 'cop'] } }, actions: ['DELETE'] })
  await createRule(api, bot, { name: 'Again', trigger: { regex: { patterns: ['sc[a4]m'] } }, actions: ['DELETE'] })
  const his = bo.in(group.conversationId)

  const innocent = await his.send('Вынеси сор из избы. 这是普通的消息')
  const spam = [
    await his.send('ｓｃａｍ'),
    await his.send('s\u200bc\u200dam'),
    await his.send('\u202emacs'),
    await his.reply(innocent, 'a sсаm'),
    await his.sendMarkdown('s**c**am'),
    await his.sendAttachment('big_scàm.pdf'),
  ]
  await screened(api, group, his.react(innocent, 'ѕсам'))
  await his.rename('Ｓсam central')

  await expect.poll(() => deletedFor(ada, group)).toEqual(spam)
  await expect.poll(async () => (await ada.in(group.conversationId).view()).name).toBe('Plot holders')
  expect(await sanctionsIn(reeve, bot)).toEqual(spam.map(() => 'DELETE'))
  expect((await flagsIn(reeve, bot)).map(({ trigger }) => trigger)).toEqual([
    'No scams: The listed word "scam" in the reaction. XMTP cannot delete this kind of message.',
    'Again: The pattern sc[a4]m in the reaction. XMTP cannot delete this kind of message.',
  ])
})

test('a rule observes, is enforced, is reworded and is switched off, each from the next message on', async ({
  reeve,
  api,
  bot,
  member,
}) => {
  const ada = await member()
  const [group, other] = await Promise.all([api.createGroup(bot, [ada]), api.createGroup(bot, [ada])])
  const rule = await createRule(api, bot, { mode: 'OBSERVE', actions: ['DELETE', 'WARN'], groupIds: [group.id] })
  const say = (text: string, where = group) => screened(api, where, ada.in(where.conversationId).send(text))
  const update = (changes: object) => api.mutate('updateRule', { ruleId: rule.id, ...changes })

  await say('an observed scam')
  expect(await flagsIn(reeve, bot)).toMatchObject([{ subject: ada.inboxId, observed: true }])
  expect(await sanctionsIn(reeve, bot)).toEqual([])

  await update({ mode: 'ENFORCE', reason: 'Please keep it honest.' })
  const first = await say('an enforced scam')
  await say('a scam elsewhere', other)
  await update({ trigger: { links: { deny: ['evil.example'] } } })
  await say('a scam no longer listed')
  const second = await say('see https://www.evil.example')
  await update({ mode: 'OFF' })
  await say('again https://evil.example')

  expect(await hitsOf(api, rule)).toBe(3)
  await expect.poll(() => deletedFor(ada, group)).toEqual([first, second])
  await expect.poll(async () => (await ada.dmTextsFrom(bot.inboxId)).join()).toContain('Please keep it honest.')
  expect((await api.audit(bot)).map(({ actor }) => actor)).toContainEqual({ kind: 'RULE', name: 'No scams' })
})

test('in a stranger’s group, nobody there before the bot is new, and nothing reaches the community', async ({
  reeve,
  api,
  member,
}) => {
  const [ada, bo, cy, bot] = await Promise.all([member(), member(), member(), api.createBot({ invitations: 'ANYONE' })])
  const group = await api.joined(bot, await ada.createGroup([bo.inboxId, bot.inboxId]))
  const rule = await createRule(api, bot, { actions: ['DELETE', 'STRIKE', 'BAN'], newMemberSeconds: 3600 })
  await ada.in(group.conversationId).addMembers([cy.inboxId])

  await screened(api, group, bo.in(group.conversationId).send('An old hand may say scam'))
  expect(await hitsOf(api, rule)).toBe(0)

  // The bot is no admin here, so it can only say that it could not act.
  await screened(api, group, cy.in(group.conversationId).send('scam'))
  expect(await flagsIn(reeve, bot)).toMatchObject([
    { subject: cy.inboxId, trigger: expect.stringContaining('could not act') },
  ])

  await ada.in(group.conversationId).addSuperAdmin(bot.inboxId)
  await screened(api, group, cy.in(group.conversationId).send('scam'))
  await expect.poll(async () => (await bo.in(group.conversationId).view()).members).not.toContain(cy.inboxId)
  expect(await sanctionsIn(reeve, bot)).toEqual(['DELETE', 'REMOVE'])
})

test('hostile text is screened like any other, and stays text', async ({ reeve, api, bot, member }) => {
  const ada = await member()
  const group = await api.createGroup(bot, [ada], 'XMTP_DEFAULT')
  const hostile = `<img src=x onerror=alert(1)>'); DROP TABLE "Rule";--`
  const rule = await createRule(api, bot, { name: hostile, trigger: { keywords: { words: [hostile, 'scam'] } } })
  const hers = ada.in(group.conversationId)
  const brokenUtf8 = Buffer.concat([Buffer.of(0xed, 0xa0, 0x80, 0xff), Buffer.from('scam')])

  await hers.send(hostile)
  await hers.send('\0sc\0am\0')
  await hers.sendRaw({ type: 'text', body: brokenUtf8, parameters: { encoding: 'UTF-8' } })
  await hers.sendRaw({ authority: 'x\0', type: hostile, body: brokenUtf8, fallback: 'scam\0' })
  await hers.sendAttachment(`${hostile}\0.png`)
  await hers.rename('\0scam <b>')
  await screened(api, group, hers.send('Still here'))

  expect(await hitsOf(api, rule)).toBe(6)
  expect((await flagsIn(reeve, bot)).map(({ trigger }) => trigger)).toContain(
    `${hostile}: The listed word ${JSON.stringify(hostile)} in the text.`,
  )
})

test('a draft is tried on kept history, which changes nothing and is audited', async ({ reeve, api, bot, member }) => {
  const ada = await member()
  const group = await api.createGroup(bot, [ada], 'ALL_MEMBERS')
  const hers = ada.in(group.conversationId)
  await hers.sendMany(['an old scam', 'a first ѕcam', 'hello', 'a second scam'])
  await screened(api, group, hers.send('bye'))
  const [old] = (await api.messages(group)).slice(1)
  await sql(reeve, 'UPDATE "Message" SET "keepUntil" = now() WHERE "messageId" = $1', [old?.messageId])
  const trial = async (trigger: object) => {
    const document = `query ($id: ID!, $trigger: TriggerInput!) { community(id: $id) {
      trial: tryRuleOnHistory(trigger: $trigger) { examined isComplete matchCount matches { member text group { id } } } } }`
    return (await api.query<{ trial: object }>(document, { id: bot.communityId, trigger })).trial
  }

  const match = { member: ada.inboxId, group: { id: group.id } }
  expect(await trial(SCAM)).toEqual({
    ...{ examined: 5, isComplete: true, matchCount: 2 },
    matches: ['a second scam', 'a first ѕcam'].map((text) => ({ ...match, text })),
  })
  expect(await trial({ flood: { messages: 4, seconds: 3600 } })).toMatchObject({ matches: [{ text: 'bye' }] })
  expect(await trial({ joinRaid: { joins: 2, seconds: 3600 } })).toMatchObject({ matchCount: 0 })

  expect([await flagsIn(reeve, bot), await sanctionsIn(reeve, bot)]).toEqual([[], []])
  const tried = (await api.audit(bot)).filter(({ action }) => action === 'rule.tried')
  expect(tried[0]?.summary).toBe('Tried a draft rule on 5 kept messages, of which 2 matched.')
})
