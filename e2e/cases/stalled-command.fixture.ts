import type { Member } from '@reeve/testkit'
import pg from 'pg'
import { expect, onTestFinished } from 'vitest'
import type { Api } from '../api.fixture.ts'
import { historyOf } from '../sanctions/sanctions.fixture.ts'
import { expectNothingToAnswer } from '../threads/threads.fixture.ts'

/** In a community of its own, stops an admin's `/mute` after it has written all but its audit entry. */
export async function stallCommand(reeve: { databaseUrl: string }, api: Api, admin: Member, target: Member) {
  const bot = await api.createBot()
  const group = await api.createGroup(bot, [admin, target])
  await api.perform('setRole', { groupId: group.id, member: admin.inboxId, role: 'ADMIN' })
  const holder = new pg.Client(reeve.databaseUrl)
  await holder.connect()
  onTestFinished(() => holder.end())
  await holder.query('BEGIN')
  await holder.query('SELECT FROM "AuditHead" WHERE "communityId" = $1 FOR UPDATE', [bot.communityId])

  await admin.in(group.conversationId).send(`/mute ${target.inboxId}`)
  const stalled = `SELECT FROM pg_locks
    WHERE relation = '"Sanction"'::regclass AND mode = 'RowExclusiveLock' AND pg_backend_pid() = ANY(pg_blocking_pids(pid))`
  await expect.poll(async () => (await holder.query(stalled)).rowCount).toBe(1)

  return {
    release: () => holder.query('ROLLBACK'),
    async expectDoneOnce() {
      await expectNothingToAnswer(reeve)
      expect(await historyOf(api, bot)).toMatchObject([{ kind: 'MUTE', status: 'IN_FORCE' }])
      expect(await admin.dmTextsFrom(bot.inboxId)).toEqual([expect.stringContaining('is now muted')])
      expect(await target.dmTextsFrom(bot.inboxId)).toEqual([expect.stringContaining('muted')])
    },
  }
}
