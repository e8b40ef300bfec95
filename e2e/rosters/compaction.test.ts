import { randomBytes } from 'node:crypto'
import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { scratchDir, spawnReeve } from '@reeve/testkit'
import { expect, onTestFinished } from 'vitest'
import { sql, test } from '../stack.fixture.ts'
import { deliver, outsider } from './outsider.fixture.ts'
import { added, learnedBy, promoted, type RosterCopy, removed, renamed, sorted } from './rosters.fixture.ts'

const crowd = (size: number) => Array.from({ length: size }, () => ({ inboxId: randomBytes(32).toString('hex') }))

async function verified(exported: string) {
  const scratch = scratchDir()
  onTestFinished(scratch.remove)
  const file = join(scratch.path, 'roster.json')
  await writeFile(file, exported)
  const run = spawnReeve(['roster', 'verify', file, '--json'], {})
  await run.exited
  return JSON.parse(run.output())
}

test('a partner starts from a checkpoint, and is sent what it covers only once a rival turns up', async ({
  api,
  bot,
  member,
  reeve,
}) => {
  const [ada, partner, founder, passing] = [await member(), await api.createBot(), outsider(), crowd(120)]
  const first = founder.found('Allotments')
  const handover = [
    { type: 'admins-added', members: [bot.inboxId] },
    { type: 'admins-removed', members: [founder.inboxId] },
  ]
  await deliver(ada, bot, first, founder.signAfter(first, ...handover))
  const roster = await learnedBy(api, bot)
  await expect.poll(() => roster.read('lastCheckpoint')).toEqual({ lastCheckpoint: 1 })
  await roster.append(added(ada), ...passing.map(added))
  await roster.append(...passing.slice(1).map(removed))
  await roster.append(promoted(partner))

  const copy = await learnedBy(api, partner)
  await copy.append(removed(passing[0]), renamed('Shared'))
  const members = sorted(founder, bot, partner, ada)
  await expect.poll(roster.view).toMatchObject({ name: 'Shared', provisionalAdmins: [], members })
  await expect.poll(copy.view).toEqual(await roster.view())
  const exported = async ({ read }: RosterCopy) => (await read<{ export: string }>('export')).export
  const additions = (file: string) => file.split(passing[1].inboxId).length - 1
  // Of the two updates that name them, only the bot's last one before the checkpoint has travelled.
  expect([additions(await exported(roster)), additions(await exported(copy))]).toEqual([2, 1])
  expect(await verified(await exported(copy))).toMatchObject({ members, startsFromSnapshot: true, rivalCheckpoints: 0 })
  const undoRecords = `SELECT FROM "RosterUpdate" WHERE "sealedBy" IS NOT NULL AND verdicts <> '[]'`
  expect(await sql(reeve, undoRecords)).toEqual([])

  const group = await api.createGroup(bot, [ada])
  await api.attempt('attachRoster', { rosterId: roster.id, groupId: group.id })
  const strangers = crowd(200).map(({ inboxId }) => inboxId)
  const rival = founder.signAfter(first, { type: 'members-added', members: strangers })
  await deliver(ada, bot, rival, await founder.seal(first, rival))
  await expect.poll(() => copy.read('hasRivalCheckpoints')).toEqual({ hasRivalCheckpoints: true })
  expect(await copy.view()).toEqual(await roster.view())
  expect((await copy.view()).admins).toEqual(sorted(founder, bot, partner))
  expect(additions(await exported(copy))).toBe(2)
  expect(await verified(await exported(copy))).toMatchObject({ startsFromSnapshot: false, rivalCheckpoints: 2 })
  expect(await copy.read('equivocations { seq }')).toEqual({ equivocations: [{ seq: 2 }] })
  expect(await roster.read('attachments { totalCount }')).toEqual({ attachments: { totalCount: 0 } })
  const peers = async () => (await roster.read<{ peers: object[] }>('peers { inboxId behind retryAt }')).peers
  await expect.poll(peers).toContainEqual({ inboxId: partner.inboxId, behind: 0, retryAt: null })
})
