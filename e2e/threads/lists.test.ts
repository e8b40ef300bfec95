import { expect } from 'vitest'
import { test } from '../stack.fixture.ts'

const NOBODY = '0x52908400098527886e0f7030069857d2e4169ee7'

function filesOf({ url, apiKey }: { url: string; apiKey: string }, list: string) {
  const headers = { authorization: `Bearer ${apiKey}`, 'content-type': 'text/csv' }
  const send = (body: string | Uint8Array, query = '') =>
    fetch(`${url}/v1/${list}/import${query}`, { method: 'POST', headers, body })
  return {
    send,
    rows: async (body: string | Uint8Array, query = '') =>
      ((await (await send(body, query)).json()) as { rows: unknown[] }).rows,
    exported: async () => Buffer.from(await (await fetch(`${url}/v1/${list}/export`, { headers })).arrayBuffer()),
  }
}

test('bans are previewed, applied, and exported as they came', async ({ api, bot, member, reeve }) => {
  const ada = await member()
  const group = await api.createGroup(bot, [ada])
  const bans = filesOf(reeve, `communities/${bot.communityId}/bans`)
  const inForce = ({ communityId } = bot) => api.all('community', communityId, 'bans', 'member reason expiresAt')
  const lines = [
    'Member;Reason;Expires',
    `${ada.address};=HYPERLINK("é");25/03/2099`,
    `${NOBODY};<b>'), --\0;`,
    `${'b'.repeat(64)};Too late;01/02/2001`,
    `${NOBODY};Twice;`,
  ]
  const file = Buffer.from(lines.join('\r\n'), 'utf16le')
  const good = [
    { member: ada.address, reason: '=HYPERLINK("é")', expiresAt: '2099-03-25T00:00:00.000Z' },
    { member: NOBODY, reason: "<b>'), --", expiresAt: null },
  ]
  const rows = [
    ...good.map((ban) => ({ ...ban, error: null })),
    expect.objectContaining({ error: 'The expiry must be in the future.' }),
    expect.objectContaining({ error: expect.stringContaining('earlier row') }),
  ]

  expect(await bans.rows(file)).toEqual(rows)
  expect(await inForce()).toEqual([])
  expect(await bans.rows(file, '?apply=true')).toEqual(rows)
  expect(await inForce()).toEqual(good.toReversed())
  await expect.poll(async () => (await ada.in(group.conversationId).view()).active).toBe(false)

  const exported = await bans.exported()
  expect(exported.toString()).toContain(`"'=HYPERLINK`)
  const other = await api.createBot()
  await filesOf(reeve, `communities/${other.communityId}/bans`).send(exported, '?apply=true')
  expect(await inForce(other)).toEqual(await inForce())

  const refused = await bans.send('name,age\nAda,36')
  expect([refused.status, await refused.json()]).toEqual([
    400,
    expect.objectContaining({ detail: expect.stringContaining('"member"') }),
  ])
  const { secret } = await api.mutate<{ secret: string }>(
    'createApiKey',
    { communityId: bot.communityId, name: 'Mod', role: 'MODERATOR' },
    'secret',
  )
  expect((await filesOf({ ...reeve, apiKey: secret }, `communities/${bot.communityId}/bans`).send(file)).status).toBe(
    403,
  )
})

test('members and words join their lists, and no row stops another', async ({ api, bot, member, reeve }) => {
  const [ada, bo, banned] = await Promise.all([member(), member(), member()])
  const group = await api.createGroup(bot, [])
  await api.perform('banMember', { communityId: bot.communityId, member: banned.inboxId, reason: 'Spam' })
  const members = filesOf(reeve, `groups/${group.id}/members`)

  expect(await members.rows([NOBODY, ada.address, banned.address].join('\n'), '?apply=true')).toEqual([
    { member: NOBODY, error: expect.stringContaining('not registered') },
    { member: ada.address, error: null },
    { member: banned.address, error: expect.stringContaining('banned') },
  ])
  await expect.poll(() => ada.conversationIds()).toEqual([group.conversationId])
  expect(await members.rows(await members.exported())).toEqual(
    [bot, ada].map(({ inboxId }) => ({ member: inboxId, error: null })),
  )
  const base64 = btoa([ada.address, ada.inboxId, bo.address, banned.address].join('\n'))
  expect(await api.mutate('importMembers', { groupId: group.id, file: { base64 } }, 'notes')).toEqual({
    notes: ['Members already: 1. New: 1.'],
  })

  const trigger = { keywords: { words: ['spam'] } }
  const rule = await api.mutate<{ id: string }>('createRule', {
    communityId: bot.communityId,
    name: 'Words',
    trigger,
    actions: ['DELETE'],
  })
  const words = filesOf(reeve, `rules/${rule.id}/words`)
  expect(await words.rows(`word,list\n-free-\n${'x'.repeat(61)}\nspam fritters,allow`, '?apply=true')).toEqual([
    { word: '-free-', list: 'block', error: null },
    expect.objectContaining({ error: expect.stringContaining('over 60 characters') }),
    { word: 'spam fritters', list: 'allow', error: null },
  ])
  expect((await words.exported()).toString()).toBe(
    "\ufeffword,list\r\nspam,block\r\n'-free-,block\r\nspam fritters,allow\r\n",
  )
  expect((await api.audit(bot)).filter(({ action }) => action === 'list.exported')).toHaveLength(2)
})
