import { scratchDir } from '@reeve/testkit'
import { expect } from 'vitest'
import { test as base, see } from './browser.fixture.ts'
import {
  carryOut,
  createBot,
  createGroup,
  goTo,
  groupOf,
  memberRow,
  openDialog,
  openTab,
  press,
  rowsOf,
  setUp,
} from './operator.fixture.ts'

const test = base.extend<{ dataDir: string }>({
  async dataDir({ onTestFinished }, use) {
    const dir = scratchDir()
    onTestFinished(() => dir.remove())
    await use(dir.path)
  },
})

test('from first run to a governed group, as the members’ own clients see it', async ({ page, reeve, members }) => {
  const [ada, bo, cy, old] = await Promise.all([
    members.create(),
    members.create(),
    members.create(),
    members.create({ sdk: '4.6.0' }),
  ])
  await setUp(page, reeve)
  const bot = await createBot(page)
  await createGroup(page, { name: 'Builders', preset: 'XMTP default' })

  // Members join by address and by inbox id.
  const adding = await openDialog(page, 'Add members')
  await adding.getByLabel('People to add').fill(`${ada.address}\n${bo.inboxId}\n${old.address}`)
  await carryOut(adding, 'Add to group')
  const [adas, bos, olds] = await Promise.all([groupOf(ada), groupOf(bo), groupOf(old)])
  const founded = { name: 'Builders', members: [bot, ada.inboxId, bo.inboxId, old.inboxId].sort(), superAdmins: [bot] }
  for (const group of [adas, bos, olds]) expect(await group.view()).toMatchObject(founded)
  await see(rowsOf(page, 'Members')).toHaveCount(4)

  // Messages go both ways.
  await openTab(page, 'Messages')
  await page.getByRole('textbox', { name: 'Message' }).fill('Welcome, all')
  await press(page, 'Send')
  await expect
    .poll(() => adas.messages())
    .toContainEqual(expect.objectContaining({ sender: bot, text: 'Welcome, all' }))
  await bos.send('Glad to be here')
  await see(rowsOf(page, 'Messages').first()).toContainText('Glad to be here')
  await see(rowsOf(page, 'Messages').first().getByTitle(bo.address)).toBeVisible()

  // What a member could do a moment ago is refused once the policy forbids it.
  await adas.rename('Makers')
  await see(page.getByRole('heading', { level: 1 })).toContainText('Makers')
  await openTab(page, 'Permissions')
  await page.getByLabel('Who can change the name?').selectOption('Admins')
  const review = await openDialog(page, 'Review')
  await see(rowsOf(review, 'Changes')).toHaveText([/Who can change the name\?.*Everyone.*Admins/])
  expect((await adas.view()).policies.name).toBe('ALLOW')
  await carryOut(review, 'Apply changes')
  expect((await adas.view()).policies).toMatchObject({ name: 'ADMIN', description: 'ALLOW' })
  await expect(adas.rename('Mine now')).rejects.toThrow()
  for (const group of [adas, bos]) expect((await group.view()).name).toBe('Makers')

  // Ada becomes a super admin, and then hands over to Cy, who is not yet a member.
  await openTab(page, 'Members')
  await memberRow(page, ada).getByRole('button', { name: 'Actions' }).click()
  await page.getByRole('menuitem', { name: 'Change role' }).click()
  await page.getByRole('radio', { name: /^Super admin/ }).check()
  await carryOut(page.getByRole('dialog'), 'Change role')
  expect((await bos.view()).superAdmins).toEqual([bot, ada.inboxId].sort())

  const rotation = await openDialog(page, 'Rotate a super admin')
  await rotation.getByTitle(ada.address).click()
  await rotation.getByLabel('Who takes over?').selectOption('Someone by address or inbox id…')
  await rotation.getByLabel('Their address or inbox id').fill(cy.address)
  await press(rotation, 'Continue')
  await see(rowsOf(rotation, 'Planned steps')).toHaveText([/is added/, /becomes a super admin/, /steps down/])
  await carryOut(rotation, 'Start rotation')
  const cys = await groupOf(cy)
  for (const group of [adas, bos, cys]) expect((await group.view()).superAdmins).toEqual([bot, cy.inboxId].sort())
  await cys.addAdmin(bo.inboxId)
  await see(memberRow(page, bo)).toContainText('Admin')

  // The raise pauses the 4.6.0 client and no other.
  const raise = await openDialog(page, 'Raise the minimum version')
  await raise.getByLabel('New minimum version').fill('1.10.0')
  await see(rowsOf(raise, 'Effect on members')).toHaveCount(5)
  await see(rowsOf(raise, 'Effect on members').filter({ has: page.getByTitle(old.address) })).not.toContainText('Safe')
  await see(raise.getByRole('button', { name: 'Raise version' })).toBeDisabled()
  await raise.getByLabel('I understand that raising it to 1.10.0 cannot be undone').check()
  expect((await olds.view()).pausedFor).toBeUndefined()
  await carryOut(raise, 'Raise version')
  await see(page.getByRole('complementary')).toContainText('1.10.0')
  await expect.poll(async () => (await olds.view()).pausedFor).toBe('1.10.0')
  await adas.send('Still here')
  expect(await cys.texts()).toContain('Still here')
  expect(await olds.texts()).not.toContain('Still here')

  await goTo(page, 'Audit log')
  await see(rowsOf(page, 'Audit log').filter({ hasText: 'Renamed' }).getByTitle(ada.inboxId)).toBeVisible()
  await press(page, 'Check the chain')
  await see(page.getByText('The chain is intact')).toBeVisible()
})
