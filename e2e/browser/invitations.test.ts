import { expect } from 'vitest'
import { see, test } from './browser.fixture.ts'
import { createBot, goTo, press, rowsOf, setUp } from './operator.fixture.ts'

test('invitations wait for an operator, and the bot speaks only where it is let in', async ({
  page,
  reeve,
  members,
}) => {
  const ada = await members.create()
  await setUp(page, reeve)
  const bot = await createBot(page)
  const wanted = ada.in(await ada.createGroup([bot], { name: 'Book club' }))
  const unwanted = ada.in(await ada.createGroup([bot], { name: 'Free money' }))
  const invitations = rowsOf(page, 'Invitations')
  await see(invitations).toHaveCount(2)
  await see(page.getByRole('navigation')).toContainText('2 waiting')

  await press(invitations.filter({ hasText: 'Free money' }), 'Decline')
  await press(page, 'Decline invitation')
  await press(invitations.filter({ hasText: 'Book club' }), 'Accept')
  await press(page, 'Accept invitation')

  await see(page.getByText('None are waiting')).toBeVisible()
  await expect.poll(() => wanted.messages()).toContainEqual(expect.objectContaining({ sender: bot, type: 'text' }))
  expect(await unwanted.texts()).toEqual([])
  await goTo(page, 'Groups')
  await see(rowsOf(page, 'Groups')).toHaveText([/Book club/])
})
