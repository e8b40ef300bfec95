import { onTestFinished } from 'vitest'
import type { Api, Bot } from '../api.fixture.ts'
import { hookUp } from '../backends/receiver.fixture.ts'
import { sql } from '../stack.fixture.ts'

/** For a poll that connects to the database each time. */
export const GENTLY = { interval: 400 }

export const lapsesOf = (api: Api, { communityId }: Bot) =>
  api.all<{ cause: string; explanation: string; group: { id: string } | null }>(
    'community',
    communityId,
    'lapses',
    'cause explanation group { id }',
  )

export const failedJobsOf = (api: Api, { communityId }: Bot) =>
  api.all<{ id: string; kind: string; error: string; failures: number; group: { id: string } | null }>(
    'community',
    communityId,
    'failedJobs',
    'id kind error failures group { id }',
  )

export const scrape = (url: string, key: string) =>
  fetch(`${url}/metrics`, { headers: { authorization: `Bearer ${key}` } })

export async function metricsOf(url: string, key: string) {
  const samples = (await (await scrape(url, key)).text()).matchAll(/^(reeve_\S+) (\S+)$/gm)
  return Object.fromEntries(Array.from(samples, ([, name, value]) => [name, Number(value)]))
}

/** What a backend has been told about one group, or about them all, in order. */
export async function hearOfProtection(api: Api, { communityId }: Pick<Bot, 'communityId'>) {
  const events = ['protection.stopped', 'protection.resumed', 'protection.ending']
  const hook = await hookUp(api, communityId, { events })
  return (group?: { id: string }) =>
    hook
      .events()
      .filter(({ data }) => data.groupId === (group?.id ?? null))
      .toSorted((a, b) => Number(a.data.sequence) - Number(b.data.sequence))
      .map(({ type, data }) => `${type.replace('protection.', '')} ${data.cause}`)
}

/** The database refuses this name for a group, with an error that quotes it. Returns the cure. */
export async function refuseName(reeve: { databaseUrl: string }, name: string) {
  const check = `CASE WHEN name = '${name}' THEN name::int > 0 ELSE true END`
  await sql(reeve, `ALTER TABLE "Group" ADD CONSTRAINT refuses_name CHECK (${check})`)
  const cure = async () => void (await sql(reeve, 'ALTER TABLE "Group" DROP CONSTRAINT IF EXISTS refuses_name'))
  onTestFinished(cure)
  return cure
}
