import { randomUUID } from 'node:crypto'
import { sql } from '../stack.fixture.ts'
import { see, test } from './browser.fixture.ts'
import { createBot, createGroup, press, rowsOf, setUp } from './operator.fixture.ts'

test('the banner leads to what has stopped, where a lapse is dismissed and a job retried', async ({ page, reeve }) => {
  await setUp(page, reeve)
  await createBot(page)
  await createGroup(page, { name: 'Builders' })
  // How these come about is told in e2e/monitoring. Nothing but a retry would run this job.
  await sql(
    reeve,
    `INSERT INTO "Lapse" (id, "communityId", "groupId", cause, explanation, since)
       SELECT '${randomUUID()}', "communityId", id, 'RIGHTS_LOST', 'The bot can no longer delete messages.', now() FROM "Group";
     INSERT INTO "FailedJob" (id, kind, subject, "communityId", error, failures, "firstFailedAt", "lastFailedAt")
       SELECT '${randomUUID()}', 'commands', id, id, 'deadlock detected', 3, now(), now() FROM "Community"`,
  )
  await page.reload()

  await see(page.getByText(/Protection has stopped in .*Builders/)).toBeVisible()
  await page.getByRole('link', { name: 'Details' }).click()
  await see(rowsOf(page, 'Unprotected groups')).toHaveText([/Builders.*Rights lost.*no longer delete messages/])
  await see(rowsOf(page, 'Failed jobs')).toHaveText([/chat commands.*deadlock detected.*3 failures/])

  await press(page, 'Retry')
  await press(page, 'Dismiss')
  await see(page.getByText('Protection is running')).toBeVisible()
  await see(page.getByText('No job is failing')).toBeVisible()
})
