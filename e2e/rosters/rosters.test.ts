import { randomBytes } from 'node:crypto'
import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { scratchDir, spawnReeve } from '@reeve/testkit'
import { expect, onTestFinished } from 'vitest'
import { sql, test } from '../stack.fixture.ts'
import { deliver, outsider } from './outsider.fixture.ts'
import { added, createRoster, learnedBy, promoted, removed, renamed, rostersOf, sorted } from './rosters.fixture.ts'

const someone = () => ({ inboxId: randomBytes(32).toString('hex') })

test('a group follows its roster, except for those who left, are banned, were removed or run it', async ({
  api,
  bot,
  member,
}) => {
  const [ada, bo, cy, di] = await Promise.all([member(), member(), member(), member()])
  const [group, roster, ghost] = [await api.createGroup(bot, [ada, di]), await createRoster(api, bot), someone()]
  const inGroup = async () => (await ada.in(group.conversationId).view()).members
  await api.perform('setRole', { groupId: group.id, member: ada.inboxId, role: 'SUPER_ADMIN' })
  await roster.append(added(bo), { type: 'MEMBER_ADDED', member: cy.address })

  const stays = { [ada.inboxId]: 'SUPER_ADMIN' }
  expect(await roster.differences(group)).toEqual({
    ...stays,
    [bo.inboxId]: 'ADD',
    [cy.inboxId]: 'ADD',
    [di.inboxId]: 'REMOVE',
  })
  await roster.attach(group)
  expect(await inGroup()).toEqual(sorted(bot, ada, bo, cy))

  // A member's change against the roster is undone. A leave and a moderator's removal are not.
  await ada.in(group.conversationId).addMembers([di.inboxId])
  await bo.in(group.conversationId).leave()
  await api.perform('removeMembers', { groupId: group.id, members: [cy.inboxId] })
  await roster.append(added(ghost))
  const out = { [bo.inboxId]: 'LEFT', [cy.inboxId]: 'REMOVED', [ghost.inboxId]: 'UNREACHABLE' }
  await expect.poll(() => roster.differences(group)).toEqual({ ...stays, ...out })
  await api.mutate('retryRosterGroup', { rosterId: roster.id, groupId: group.id, members: [bo.inboxId, cy.inboxId] })
  await expect.poll(inGroup).toEqual(sorted(bot, ada, cy))
  await bo.sendDm(bot.inboxId, '/rejoin')
  await expect.poll(inGroup).toEqual(sorted(bot, ada, bo, cy))

  await cy.sendDm(bot.inboxId, '/leave')
  await expect.poll(inGroup).toEqual(sorted(bot, ada, bo))
  expect((await roster.view()).members).toEqual(sorted(bot, bo, ghost))
  await cy.sendDm(bot.inboxId, '/rejoin allotments')
  await di.sendDm(bot.inboxId, '/rejoin')
  await expect.poll(inGroup).toEqual(sorted(bot, ada, bo, cy))
  await expect
    .poll(() => di.dmTextsFrom(bot.inboxId))
    .toEqual([expect.stringContaining('no roster or group here that you left')])

  await api.mutate('detachRoster', { rosterId: roster.id, groupId: group.id })
  expect(await api.read('group', group.id, 'rosterAttachment { visibleToMembers }')).toEqual({ rosterAttachment: null })
})

test("two bots in one group share the work, and neither undoes the other's ban", async ({
  api,
  bot,
  member,
  reeve,
}) => {
  const [ada, bo, partner] = await Promise.all([member(), member(), api.createBot({ invitations: 'ANYONE' })])
  const [group, roster] = [await api.createGroup(bot, [ada]), await createRoster(api, bot)]
  await roster.append(added(ada), promoted(partner))
  const copy = await learnedBy(api, partner)
  await roster.attach(group)
  await api.perform('setRole', { groupId: group.id, member: partner.inboxId, role: 'SUPER_ADMIN' })
  const theirGroup = await api.joined(partner, group.conversationId)
  await copy.attach(theirGroup)
  await Promise.all([roster.confirmed(), copy.confirmed()])

  await copy.append(added(bo))
  await expect
    .poll(async () => [await roster.differences(group), (await roster.view()).members.length])
    .toEqual([{}, 4])
  await api.perform('banMember', { communityId: bot.communityId, member: bo.inboxId, reason: 'Spam' })
  await expect.poll(() => copy.differences(theirGroup)).toEqual({ [bo.inboxId]: 'REMOVED' })
  expect(await roster.differences(group)).toEqual({ [bo.inboxId]: 'BANNED' })

  // Once the partner has nothing left to look at, the only addition that either made unasked is its one.
  await expect
    .poll(() => sql(reeve, 'SELECT FROM "RosterAttachment" WHERE "groupId" = $1 AND "dueAt" IS NULL', [theirGroup.id]))
    .toHaveLength(1)
  const unasked = `SELECT "groupId" FROM "Operation" WHERE kind = 'FOLLOW_ROSTER' AND "actorKind" = 'BOT' AND "groupId" IN ($1, $2)`
  expect(await sql(reeve, unasked, [group.id, theirGroup.id])).toEqual([{ groupId: theirGroup.id }])
  expect((await ada.in(group.conversationId).view()).members).toEqual(sorted(bot, partner, ada))
})

test('a roster rides in a group only where members may see it, and what is too large follows by DM', async ({
  api,
  bot,
}) => {
  const listener = await api.createBot({ invitations: 'ANYONE' })
  const [group, roster] = [await api.createGroup(bot, [listener]), await createRoster(api, bot)]
  const theirGroup = await api.joined(listener, group.conversationId)
  await roster.attach(group)
  await api.perform('sendMessage', { groupId: group.id, text: 'Hidden' })
  await expect.poll(() => api.texts(theirGroup)).toContain('Hidden')
  expect(await rostersOf(api, listener)).toEqual([])

  await roster.attach(group, { visibleToMembers: true })
  const crowd = Array.from({ length: 150 }, someone)
  await roster.append(...crowd.map(added), ...crowd.map(removed), renamed('Large'))
  await api.perform('sendMessage', { groupId: group.id, text: 'Visible' })
  const copy = await learnedBy(api, listener)
  await expect.poll(copy.view).toEqual(await roster.view())
  expect(await copy.read('adopted learnedFrom attachments { totalCount }')).toEqual({
    adopted: false,
    learnedFrom: bot.inboxId,
    attachments: { totalCount: 0 },
  })
  await expect(copy.append(renamed('Mine'))).rejects.toMatchObject({ code: 'POLICY_DENIED' })
})

test('a lost update rides on the next DM, or is sent again, and an admin can hand over and leave', async ({
  api,
  bot,
  reeve,
}) => {
  const [partner, roster] = [await api.createBot(), await createRoster(api, bot)]
  await roster.append(promoted(partner))
  const copy = await learnedBy(api, partner)
  const lose = async (name: string) => {
    await Promise.all([roster.confirmed(), copy.confirmed()])
    const heard = async () =>
      (await sql(reeve, `SELECT FROM "Message" WHERE "senderInboxId" = $1`, [bot.inboxId])).length
    const before = await heard()
    await sql(reeve, 'UPDATE "Roster" SET archived = true WHERE id = $1', [copy.id])
    await roster.append(renamed(name))
    await expect.poll(heard).toBeGreaterThan(before)
    await expect.poll(() => sql(reeve, 'SELECT FROM "RosterMail"')).toEqual([])
    await sql(reeve, 'UPDATE "Roster" SET archived = false WHERE id = $1', [copy.id])
    expect((await copy.view()).name).not.toBe(name)
  }
  const retryAt = (time: string) =>
    sql(
      reeve,
      `WITH p AS (UPDATE "RosterPeer" SET "retryAt" = $2 WHERE "rosterId" = $1) UPDATE "Roster" SET "dueAt" = $2 WHERE id = $1`,
      [roster.id, time],
    )

  await lose('Rode along')
  await retryAt('2999-01-01')
  await api.perform('replyToThread', { botId: bot.id, dmId: `dm:${sorted(bot, partner).join(':')}`, text: 'Hello' })
  await expect.poll(copy.view).toMatchObject({ name: 'Rode along' })
  await lose('Sent again')
  await retryAt('2000-01-01')
  await expect.poll(copy.view).toMatchObject({ name: 'Sent again' })

  await roster.append({ type: 'ADMIN_REMOVED' }, removed(bot))
  await expect.poll(copy.view).toMatchObject({ admins: [partner.inboxId], members: [partner.inboxId] })
  expect(await roster.read('frozen')).toEqual({ frozen: true })
  const { lines } = await copy.read<{ lines: { nodes: object[] } }>('lines(first: 2) { nodes { text } }')
  expect(lines.nodes).toEqual([{ text: `${bot.inboxId} left` }, { text: `${bot.inboxId} is no longer an admin` }])
})

test("a stranger's rosters are held to a quota, and an outsider's updates are not kept", async ({
  api,
  bot,
  member,
  reeve,
}) => {
  const [ada, founder, intruder] = [await member(), outsider(), outsider()]
  const first = founder.found('First')
  const renaming = (name: string) => ({ type: 'name-changed', name })
  await deliver(ada, bot, first, intruder.signAfter(first, renaming('Theirs')))
  for (let each = 0; each < 10; each++) await deliver(ada, bot, founder.found(`Spam ${each}`))
  await deliver(ada, bot, founder.signAfter(first, renaming('Last')))

  await expect
    .poll(() => sql(reeve, `SELECT "updateCount" FROM "Roster" WHERE name = 'Last'`))
    .toEqual([{ updateCount: 2 }])
  const rosters = await rostersOf(api, bot)
  expect(rosters).toHaveLength(10)
  await api.mutate('archiveRoster', { rosterId: rosters[0]?.id })
  expect(await rostersOf(api, bot)).toHaveLength(9)
})

test('what the rules or the limits forbid is refused at once, and what already holds changes nothing', async ({
  api,
  bot,
}) => {
  const [roster, other] = [await createRoster(api, bot), someone()]
  const refusal = (...events: object[]) => roster.append(...events).catch(({ code, message }) => `${code} ${message}`)
  expect(await refusal({ type: 'ADMIN_REMOVED' })).toMatch(/^POLICY_DENIED The last admin/)
  expect(await refusal(added(other), removed(bot))).toMatch(/^POLICY_DENIED .* An admin cannot be removed/)
  expect(await refusal({ type: 'MEMBER_ADDED' })).toMatch(/^BAD_INPUT events.0.member: is needed/)
  expect(await refusal(renamed('a\0b'))).toMatch(/^BAD_INPUT events.0.name/)
  expect(await refusal({ type: 'MEMBER_ADDED', member: `0x${'1'.repeat(40)}` })).toMatch(/^NOT_FOUND .* not registered/)
  expect(await refusal(...Array(1001).fill(added(other)))).toMatch(/^BAD_INPUT .* at most 1,000/)
  await roster.append(added(bot), removed(other), renamed('Allotments'))
  expect(await roster.read('eventCount')).toEqual({ eventCount: 1 })
})

test('imported members are sealed by a checkpoint, and the export verifies offline until a byte changes', async ({
  api,
  bot,
}) => {
  const [roster, people] = [await createRoster(api, bot), Array.from({ length: 1200 }, someone)]
  const csv = ['Name;Inbox ID', ...people.map(({ inboxId }) => `x;${inboxId.toUpperCase()}`), 'y;nobody'].join('\r\n')
  const importing = (apply: boolean) =>
    api.mutate<{ rows: { error: string | null }[]; notes: string[] }>(
      'importRosterMembers',
      { rosterId: roster.id, file: { base64: btoa(csv) }, apply },
      'rows { line error } notes',
    )
  expect((await importing(false)).rows.filter(({ error }) => error)).toMatchObject([{ line: 1202 }])
  expect(await roster.read('eventCount')).toEqual({ eventCount: 1 })
  await importing(true)
  expect((await importing(false)).notes).toContain('Members already: 1200. New: 0.')
  expect(await roster.read('lastCheckpoint unsealedEventCount')).toEqual({ lastCheckpoint: 2, unsealedEventCount: 0 })
  expect(sorted(...(await api.all<{ inboxId: string }>('roster', roster.id, 'members', 'inboxId')))).toEqual(
    sorted(bot, ...people),
  )

  const scratch = scratchDir()
  onTestFinished(scratch.remove)
  async function verify(text: string) {
    await writeFile(join(scratch.path, 'roster.json'), text)
    const run = spawnReeve(['roster', 'verify', join(scratch.path, 'roster.json')], { REEVE_PORT: 'not even read' })
    return [await run.exited, run.output()]
  }
  const exported = (await roster.read<{ export: string }>('export')).export
  const last = people.at(-1)?.inboxId ?? ''
  expect(await verify(exported)).toEqual([0, expect.stringMatching(new RegExp(`Members \\(1201\\):.*${last}`, 's'))])
  expect(await verify(exported.replace(last, `x${last.slice(1)}`))).toEqual([
    1,
    expect.stringMatching(/in update 4 .*Character 1 of "events\[0\].members\[199\]"/s),
  ])
})
