import { createDatabase } from '@reeve/testkit'
import { pino } from 'pino'
import { expect, onTestFinished, test } from 'vitest'
import { connectDatabase } from '../database/connect.ts'
import { migrateDatabase } from '../database/migrate.ts'
import { sharedBudgets } from './budgets.ts'

test('processes draw on one budget, and leave the last of it to moderation', async () => {
  const url = await createDatabase()
  await migrateDatabase(url)
  const db = connectDatabase(url, pino({ enabled: false }))
  onTestFinished(() => db.$disconnect())
  const [one, another] = [sharedBudgets(db), sharedBudgets(db)]
  const allowed = () => Promise.all((['bulk', 'ordinary', 'moderation'] as const).map(another.allows))

  expect(await allowed()).toEqual([true, true, true])
  expect(await one.reserve('publish', 2000)).toBe(0)
  expect(await allowed()).toEqual([false, true, true])
  expect([await another.setAside(500), await one.setAside(500)]).toEqual([true, false])
  expect(await another.reserve('publish', 900)).toBe(0)
  expect(await allowed()).toEqual([false, false, true])

  // It is 6,000 short, at 600 a minute.
  expect(Math.round((await one.reserve('publish', 6100)) / 60_000)).toBe(10)
  expect(Math.round((await another.reserve('publish', 1)) / 60_000)).toBe(10)
  expect(await another.reserve('query', 1)).toBe(0)
})
