import { expect } from 'vitest'
import { type Api, apiOf } from '../api.fixture.ts'
import { sql, test } from '../stack.fixture.ts'
import { addCrowd } from './crowd.fixture.ts'

const GENERATED = /^[A-Z][a-z]+ [A-Z][a-z]+ \d\d$/

const ask = async (api: Api, communityId: string, field: string) =>
  (await api.read<{ answer: ReturnType<typeof JSON.parse> }>('community', communityId, `answer: ${field}`)).answer

/** In pages so small that many end among equals. */
async function walk(api: Api, communityId: string, list: string, args: string, fields: string) {
  const all: Record<string, string>[] = []
  for (let after = '', more = true; more; ) {
    const selection = `{ nodes { ${fields} } pageInfo { hasNextPage endCursor } }`
    const { nodes, pageInfo } = await ask(api, communityId, `${list}(${args}, after: "${after}") ${selection}`)
    all.push(...nodes)
    ;({ endCursor: after, hasNextPage: more } = pageInfo)
  }
  return all
}

test('a member has one name and one record, and each role finds only what it may see', async ({
  reeve,
  api,
  bot,
  member,
}) => {
  const { communityId } = bot
  const [ada, bo] = await Promise.all([member(), member()])
  const create = async (name: string, members: string[]) =>
    (await api.perform('createGroup', { botId: bot.id, name, members })).group
  const [orchard, board] = await Promise.all([
    create('Orchard', [ada.inboxId]),
    create('Board', [ada.inboxId, bo.inboxId]),
  ])
  await api.mutate('createRule', {
    communityId,
    name: 'Gold',
    trigger: { keywords: { words: ['gold'] } },
    actions: ['FLAG'],
  })
  await bo.in(board.conversationId).send('cheap gold')
  await bo.sendDm(bot.inboxId, 'Hello')
  const keyOf = async (input: object) =>
    apiOf(
      reeve.url,
      (await api.mutate<{ secret: string }>('createApiKey', { communityId, name: 'Key', ...input }, 'secret')).secret,
    )
  const [limited, viewer, reviewer] = await Promise.all(
    [{ role: 'ADMIN', groupIds: [orchard.id] }, { role: 'VIEWER' }, { role: 'REVIEWER' }].map(keyOf),
  )
  const profiles = (who: Api, ref: string, within = communityId) =>
    ask(who, within, `profiles(members: ["${ref}"]) { inboxId name addresses known }`)
  const search = async (who: Api, text: string) =>
    ((await ask(who, communityId, `search(text: "${text}") { kind title }`)) as { kind: string; title: string }[]).map(
      ({ kind, title }) => (kind === 'CASE' ? kind : `${kind} ${title}`),
    )
  const record = (who: Api, ref: string) =>
    ask(
      who,
      communityId,
      `person(member: "${ref}") { memberships { group { name } } devices { groupCount } threads { unread } }`,
    )

  const [{ name }] = await profiles(api, bo.inboxId)
  expect(name).toMatch(GENERATED)
  expect(await profiles(api, bo.address)).toEqual([{ inboxId: bo.inboxId, name, addresses: [bo.address], known: true }])
  expect(await profiles(api, bot.inboxId)).toMatchObject([{ name: 'Warden' }])

  const rename = (who: Api, nickname: string | null, ref = bo.address) =>
    who.mutate('setNickname', { communityId, member: ref, nickname }, 'name')
  expect(await rename(api, ' The 100% treasurer ')).toEqual({ name: 'The 100% treasurer' })
  await expect(rename(api, ' ')).rejects.toThrow('nickname: must not be empty')
  await expect(rename(api, 'Robot', bot.inboxId)).rejects.toThrow('goes by its own name')
  await expect(rename(limited, 'Mine')).rejects.toMatchObject({ code: 'FORBIDDEN' })

  // Neither another community nor a role for other groups learns that the address has been seen.
  const { id: neighbour } = await api.mutate<{ id: string }>('createCommunity', { name: 'Neighbours' })
  expect(await profiles(api, bo.address, neighbour)).toEqual([])
  expect(await profiles(api, bo.inboxId, neighbour)).toMatchObject([
    { name: expect.stringMatching(GENERATED), addresses: [], known: false },
  ])
  expect(await profiles(limited, bo.address)).toEqual([])

  await expect.poll(() => search(api, '100% TREAS')).toEqual(['MEMBER The 100% treasurer', 'CASE'])
  expect(await search(viewer, 'treasurer')).toEqual(['MEMBER The 100% treasurer'])
  expect(await search(reviewer, 'treasurer')).toEqual(['CASE'])
  for (const text of ['treasurer', 'Board', board.id, board.conversationId])
    expect(await search(limited, text), text).toEqual([])
  for (const text of [orchard.id.toUpperCase(), orchard.conversationId])
    expect(await search(limited, text)).toEqual(['GROUP Orchard'])
  expect(await search(api, '_')).toEqual([])
  expect(await ask(api, communityId, 'auditLog(search: "treasurer", action: "member.renamed") { totalCount }')).toEqual(
    { totalCount: 1 },
  )

  const inGroups = (...names: string[]) => names.map((each) => ({ group: { name: each } }))
  expect(await record(api, ada.address)).toEqual({
    memberships: inGroups('Board', 'Orchard'),
    devices: [{ groupCount: 2 }],
    threads: [],
  })
  expect(await record(limited, ada.address)).toEqual({
    memberships: inGroups('Orchard'),
    devices: [{ groupCount: 1 }],
    threads: [],
  })
  await expect.poll(() => record(api, bo.inboxId)).toMatchObject({ threads: [{ unread: 1 }] })
  expect(await record(viewer, bo.inboxId)).toMatchObject({ threads: [] })
  expect(await record(api, `0x${'12'.repeat(20)}`)).toBeNull()

  expect(await rename(api, null)).toEqual({ name })
  await rename(api, 'The treasurer')
  await api.mutate('eraseMember', { communityId, member: bo.inboxId }, 'remains { kind }')
  expect(await profiles(api, bo.inboxId)).toMatchObject([{ name }])
  expect(JSON.stringify(await api.audit(bot))).not.toContain('treasurer')
})

test('sorted lists page without a gap or a repeat, and sanctions are undone together or not at all', async ({
  reeve,
  api,
  bot,
}) => {
  const { communityId } = bot
  const sizes = { 'Room 10': 3, 'room 9': 40, Attic: 3, Cellar: 0 }
  for (const [name, size] of Object.entries(sizes)) {
    await addCrowd(reeve, (await api.perform('createGroup', { botId: bot.id, name })).group.id, size)
  }
  const groups = async (args: string) =>
    (await walk(api, communityId, 'groups', `first: 1, ${args}`, 'name')).map(({ name }) => name)
  expect(await groups('sort: NAME')).toEqual(['Attic', 'Cellar', 'room 9', 'Room 10'])
  expect(await groups('sort: MEMBERS, descending: true')).toEqual(['room 9', 'Attic', 'Room 10', 'Cellar'])

  const people = (args: string) =>
    walk(api, communityId, 'people', `first: 9, ${args}`, 'inboxId name groupCount joinedAt')
  const byName = await people('sort: NAME')
  const names = byName.map(({ name }) => name.toLowerCase())
  expect([names.length, names]).toEqual([41, names.toSorted()])
  expect((await people('sort: GROUPS, descending: true')).map(({ groupCount }) => groupCount)).toEqual([
    4,
    3,
    3,
    3,
    ...Array(37).fill(1),
  ])
  const joined = (await people('sort: JOINED')).map(({ joinedAt }) => joinedAt)
  expect([joined.length, joined]).toEqual([41, joined.toSorted()])
  expect(await people('role: SUPER_ADMIN')).toMatchObject([{ name: 'Warden' }])

  const strangers = ['aa', 'bb', 'cc'].map((byte) => byte.repeat(32))
  for (const each of strangers) await api.perform('banMember', { communityId, member: each, reason: 'Spam' })
  const bans = (args: string) => walk(api, communityId, 'bans', `first: 2, ${args}`, 'id member')
  const oldestFirst = await bans('oldestFirst: true')
  expect(oldestFirst.map((ban) => ban.member)).toEqual(strangers)
  const [outsider] = await people('inGroups: false')
  expect(await bans(`search: "${outsider.name}"`)).toMatchObject([{ member: outsider.inboxId }])

  const undo = (sanctionIds: string[]) => api.mutate('undoSanctions', { sanctionIds }, 'sanctions')
  const [first, second, third] = oldestFirst.map(({ id }) => id)
  await expect(undo([third, bot.id])).rejects.toMatchObject({ code: 'NOT_FOUND' })
  expect(await undo([first, second])).toEqual({ sanctions: 2 })
  expect(await bans('oldestFirst: false')).toMatchObject([{ id: third }])
})

test('the overview counts messages by day and members by the age of their apps', async ({
  reeve,
  api,
  bot,
  member,
}) => {
  const { communityId } = bot
  const [ada, old] = await Promise.all([member(), member({ sdk: '4.6.0' })])
  const group = await api.createGroup(bot, [ada, old])
  // The same hour one turn of the ring ago must give way, and not be added to.
  await sql(
    reeve,
    `UPDATE "GroupActivity" SET hour = hour - interval '768 hours', messages = 1000 WHERE "groupId" = $1`,
    [group.id],
  )
  for (const text of ['one', 'two']) await ada.in(group.conversationId).send(text)
  await ada.sendDm(bot.inboxId, 'Not in a group')
  await expect.poll(() => api.texts(group)).toContain('two')
  await expect.poll(() => ask(api, communityId, 'threads { totalCount }')).toEqual({ totalCount: 1 })
  await sql(
    reeve,
    `INSERT INTO "GroupActivity" VALUES ($1, -1, date_trunc('day', now(), 'UTC') - interval '49 hours', 7)`,
    [group.id],
  )

  const activity = (args: string): Promise<{ day: string; messages: number }[]> =>
    ask(api, communityId, `activity(${args}) { day messages }`)
  const days = await activity('days: 30')
  expect([days.length, days.reduce((sum, { messages }) => sum + messages, 0)]).toEqual([30, 9])
  // That was at 23:00 in UTC, and so on the next day an hour to the east.
  const dayOfSeven = async (args: string) =>
    Date.parse((await activity(args)).find(({ messages }) => messages === 7)?.day ?? '')
  expect((await dayOfSeven('utcOffsetMinutes: 60')) - (await dayOfSeven('days: 5'))).toBe(86_400_000)
  await expect(activity('days: 31')).rejects.toThrow('days: must be from 1 to 30')

  const { members, versions } = await ask(
    api,
    communityId,
    'versionReadiness { members versions { version safe unknown likelyToPause } }',
  )
  expect([members, (versions as unknown[]).length]).toEqual([2, 3])
  for (const { version, ...counts } of versions as { version: string }[]) {
    type Impacts = { impacts: { inboxId: string; outcome: string }[] }
    const { impacts } = await api.read<Impacts>(
      'group',
      group.id,
      `impacts: minVersionImpact(version: "${version}") { inboxId outcome }`,
    )
    const count = (outcome: string) =>
      impacts.filter((each) => each.outcome === outcome && each.inboxId !== bot.inboxId).length
    expect(counts, version).toEqual({
      safe: count('SAFE'),
      unknown: count('UNKNOWN'),
      likelyToPause: count('LIKELY_TO_PAUSE'),
    })
  }
})
