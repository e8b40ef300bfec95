import { asInstallationId } from '@reeve/engine'
import { seatOf } from '../integrity/deployments.fixture.ts'
import { scriptedPeer } from '../integrity/peer.fixture.ts'
import { see, test } from './browser.fixture.ts'
import { setUpWithApi } from './community.fixture.ts'
import { goTo, openDialog, openTab, press, rowsOf } from './operator.fixture.ts'

test('the health pages lead from the fleet to a conflict’s evidence, a gap and a witness', async ({ page, reeve }) => {
  const [mallory, { api, communityId }] = await Promise.all([scriptedPeer(reeve.relayUrl), setUpWithApi(page, reeve)])
  const bot = await api.createBot({ communityId })
  const seat = seatOf(reeve, api, bot, await api.createGroup(bot, [mallory]))
  const group = await mallory.join()
  const [yes, no] = ['Vote yes', 'Vote no'].map((text) => group.sign(text, { seq: 1, parents: [] }))
  const unseen = { ...yes.record, author: asInstallationId('ab'.repeat(32)), hash: 'ab'.repeat(32) }
  for (const { content } of [yes, no, group.sign('As was said', { seq: 2, parents: [yes.record, unseen] })])
    await group.send(content)
  await see.poll(seat.messages).toHaveLength(4)
  await seat.pass(30)

  await goTo(page, 'Health')
  const troubled = rowsOf(page, 'Groups that need attention')
  await see(troubled).toContainText(/1 conflict.*1 missing message/)
  await troubled.getByRole('link', { name: 'Plot holders' }).click()

  await see(rowsOf(page, 'Missing messages')).toContainText('Still looking')
  await press(page, 'Repair now')
  await see(page.getByText('The bot is asking again')).toBeVisible()

  const adding = await openDialog(page, 'Add witness')
  await adding.getByLabel('Its inbox id or address').fill(mallory.inboxId)
  await press(adding, 'Add witness')
  await see(rowsOf(page, 'Witnesses')).toContainText('Not heard yet')

  const evidence = await openDialog(page, 'See evidence')
  await see(rowsOf(evidence, 'Messages')).toContainText(['Vote yes', 'Vote no'])
  await see(rowsOf(evidence, 'Signed records')).toHaveCount(2)
  await press(evidence, 'Dismiss')
  await see(rowsOf(page, 'Conflicts')).toContainText('Dismissed')
  await see(page.getByRole('main')).not.toContainText(/verified/i)

  await openTab(page, 'Messages')
  await see(rowsOf(page, 'Messages').filter({ hasText: 'Vote no' })).toContainText('Conflict')
  await see(rowsOf(page, 'Messages').filter({ hasText: 'As was said' })).toContainText('Gap')
})
