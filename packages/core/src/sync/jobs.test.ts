import { createDatabase, requireTool, startRedis } from '@reeve/testkit'
import { pino } from 'pino'
import { expect, onTestFinished, test } from 'vitest'
import { openJobs } from './jobs.ts'

test.for(['PostgreSQL', 'Redis'])(
  'on %s, wake-ups merge, and one during a run follows it',
  async (backend, context) => {
    if (backend === 'Redis') requireTool(context, 'redis')
    const redis = backend === 'Redis' ? await startRedis() : undefined
    const jobs = await openJobs({
      databaseUrl: await createDatabase(),
      redisUrl: redis?.url,
      log: pino({ enabled: false }),
    })
    for (const id of ['a', 'b', 'a']) jobs.add('lane', id)
    await expect.poll(() => jobs.depth()).toEqual({ waiting: 2, active: 0 })

    const runs = []
    const gate = Promise.withResolvers()
    const worker = jobs.process(async (_, id) => {
      runs.push(id)
      if (id === 'a') await gate.promise
    })
    onTestFinished(async () => {
      await worker.close()
      await jobs.close()
      await redis?.stop()
    })
    await expect.poll(() => runs.toSorted()).toEqual(['a', 'b'])
    for (const id of ['a', 'c', 'a']) jobs.add('lane', id)
    await expect.poll(() => runs.toSorted()).toEqual(['a', 'b', 'c'])
    gate.resolve()

    await expect.poll(() => runs.toSorted()).toEqual(['a', 'a', 'b', 'c'])
    await expect.poll(() => jobs.depth()).toEqual({ waiting: 0, active: 0 })
  },
)
