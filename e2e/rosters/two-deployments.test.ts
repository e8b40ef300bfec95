import { borrowReeve, endProcess, openMembers, READY, spawnReeve, startReeve } from '@reeve/testkit'
import { expect, onTestFinished, test } from 'vitest'
import { apiOf } from '../api.fixture.ts'
import { sql } from '../stack.fixture.ts'
import { added, createRoster, learnedBy, promoted, removed, renamed, sorted } from './rosters.fixture.ts'

test('two deployments that change a roster apart end with one roster, and a group that matches it', async () => {
  const north = await borrowReeve()
  const south = await startReeve({ env: { REEVE_NETWORK: north.relayUrl } })
  const members = openMembers(north.relayUrl)
  onTestFinished(async () => {
    await Promise.all([members.close(), south.dispose()])
    await north.dispose()
  })
  const [here, there] = [apiOf(north.url, north.apiKey), apiOf(south.url, south.apiKey)]
  const [ada, bo, cy, di] = await Promise.all([members.create(), members.create(), members.create(), members.create()])
  const [ours, theirs] = await Promise.all([here.createBot(), there.createBot({ invitations: 'ANYONE' })])

  const roster = await createRoster(here, ours)
  await roster.append(added(ada), added(bo), promoted(theirs))
  const copy = await learnedBy(there, theirs)
  const group = await here.createGroup(ours, [ada])
  await roster.attach(group, { visibleToMembers: true })
  await here.perform('setRole', { groupId: group.id, member: theirs.inboxId, role: 'SUPER_ADMIN' })
  await copy.attach(await there.joined(theirs, group.conversationId))
  await Promise.all([roster.confirmed(), copy.confirmed()])

  // Without its worker, the second signs changes that reach nobody, and hears none.
  await south.stop()
  const apiOnly = spawnReeve(['start', 'api'], south.env)
  onTestFinished(() => endProcess(apiOnly, 'SIGKILL'))
  await apiOnly.printed(READY)
  await copy.append(renamed('South'), removed(bo), added(di))
  await copy.append(removed(di), added(cy))
  await endProcess(apiOnly, 'SIGTERM')
  await roster.append(renamed('North'), added(di), added(cy))
  await roster.append(removed(bo))
  await roster.append(added(bo), renamed('Together'))
  await here.perform('sendMessage', { groupId: group.id, text: 'Carries the roster' })
  await expect.poll(async () => (await ada.in(group.conversationId).view()).members).toContain(di.inboxId)

  await south.start()
  const expected = { name: 'Together', admins: sorted(ours, theirs), members: sorted(ours, theirs, ada, bo, cy) }
  await expect.poll(roster.view).toMatchObject({ ...expected, provisionalAdmins: [] })
  await expect.poll(copy.view).toEqual(await roster.view())
  await expect.poll(async () => (await ada.in(group.conversationId).view()).members).toEqual(expected.members)

  const seen = await ada.in(group.conversationId).messages()
  expect(new Set(seen.map(({ type }) => type))).toEqual(new Set(['group_updated', 'text']))
  expect(seen.map(({ text }) => text)).toContain('Carries the roster')
  expect(await ada.conversationIds()).toEqual([group.conversationId])

  // Once they agree, neither has anything left to send.
  await Promise.all([roster.confirmed(), copy.confirmed()])
  for (const reeve of [north, south]) {
    await expect.poll(() => sql(reeve, 'SELECT id FROM "Roster" WHERE "dueAt" IS NOT NULL')).toEqual([])
  }
})
