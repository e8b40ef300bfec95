import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { freePort, type RunningReeve, scratchDir, spawnReeve, startReeve } from '@reeve/testkit'
import { expect, onTestFinished } from 'vitest'

type Environment = RunningReeve['env']

export function newDataDir(): string {
  const { path, remove } = scratchDir()
  onTestFinished(remove)
  return path
}

export async function freePorts(): Promise<{ REEVE_PORT: string; REEVE_RELAY_PORT: string }> {
  return { REEVE_PORT: String(await freePort()), REEVE_RELAY_PORT: String(await freePort()) }
}

export async function started(options?: Parameters<typeof startReeve>[0]): Promise<RunningReeve> {
  const reeve = await startReeve(options)
  onTestFinished(reeve.dispose)
  return reeve
}

/** The one line with which `reeve start` refuses these settings. */
export async function refusal(env: Environment, role?: string): Promise<string> {
  const run = spawnReeve(role ? ['start', role] : ['start'], env)
  onTestFinished(() => void run.child.kill())
  expect(await run.exited).toBe(1)
  expect(run.output()).toMatch(/^[^\n]+\.\n$/)
  return run.output()
}

export function postgresPid(dataDir: string): number {
  return Number.parseInt(readFileSync(join(dataDir, 'postgres', 'data', 'postmaster.pid'), 'utf8'), 10)
}

type Api = Pick<RunningReeve, 'url' | 'apiKey'>

async function ask<Data>({ url, apiKey }: Api, query: string): Promise<Data> {
  const response = await fetch(`${url}/graphql`, {
    method: 'POST',
    headers: { authorization: `Bearer ${apiKey}`, 'content-type': 'application/json' },
    body: JSON.stringify({ query }),
  })
  const { data, errors } = (await response.json()) as { data: Data; errors?: unknown }
  if (errors) throw new Error(JSON.stringify(errors))
  return data
}

async function mutate(api: Api, call: string): Promise<string> {
  return (await ask<{ made: { id: string } }>(api, `mutation { made: ${call} { id } }`)).made.id
}

export function createCommunity(api: Api, name: string): Promise<string> {
  return mutate(api, `createCommunity(input: { name: "${name}" })`)
}

export async function communityNames(api: Api): Promise<string[]> {
  const data = await ask<{ communities: { nodes: { name: string }[] } }>(api, '{ communities { nodes { name } } }')
  return data.communities.nodes.map(({ name }) => name).sort()
}

/** Resolves once the worker has put the bot on the network. */
export async function createBot(api: Api): Promise<{ id: string; inboxId: string }> {
  const id = await mutate(
    api,
    `createBot(input: { communityId: "${await createCommunity(api, 'Club')}", name: "Bot" })`,
  )
  const read = () => ask<{ bot: { inboxId: string } }>(api, `{ bot(id: "${id}") { inboxId registered } }`)
  await expect.poll(read).toMatchObject({ bot: { registered: true } })
  return { id, inboxId: (await read()).bot.inboxId }
}

/** Resolves once the group is on the network, which takes the bot's keys. */
export async function createGroup(api: Api, botId: string): Promise<void> {
  const id = await mutate(api, `createGroup(input: { botId: "${botId}", name: "Lobby" })`)
  await expect
    .poll(() => ask(api, `{ operation(id: "${id}") { status } }`))
    .toEqual({ operation: { status: 'SUCCEEDED' } })
}
