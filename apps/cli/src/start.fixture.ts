import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { createClient } from '@reeve/client'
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

const clientOf = ({ url, apiKey }: Api) => createClient({ url: `${url}/graphql`, apiKey })

export async function createCommunity(api: Api, name: string): Promise<string> {
  return (await clientOf(api).mutate('createCommunity', { name }, { id: true })).id
}

export async function communityNames(api: Api): Promise<string[]> {
  const { communities } = await clientOf(api).query({ communities: { nodes: { name: true } } })
  return communities.nodes.map(({ name }) => name).sort()
}

/** Resolves once the worker has put the bot on the network. */
export async function createBot(api: Api): Promise<{ id: string; inboxId: string }> {
  const client = clientOf(api)
  const communityId = await createCommunity(api, 'Club')
  const bot = await client.mutate('createBot', { communityId, name: 'Bot' }, { id: true, inboxId: true })
  await expect
    .poll(() => client.query({ bot: { $: { id: bot.id }, registered: true } }))
    .toEqual({ bot: { registered: true } })
  return bot
}

/** Resolves once the group is on the network, which takes the bot's keys. */
export async function createGroup(api: Api, botId: string): Promise<void> {
  const { status } = await clientOf(api).perform('createGroup', { botId, name: 'Lobby' }, { timeoutMs: 60_000 })
  expect(status).toBe('SUCCEEDED')
}
