// What an append costs as a roster grows, through core and a real PostgreSQL.
import { randomBytes } from 'node:crypto'
import { join } from 'node:path'
import {
  type Actor,
  appendRosterEvents,
  createBot,
  createCommunity,
  createRoster,
  exportRoster,
  migrateDatabase,
  openCore,
} from '@reeve/core'
import { PROTOCOL_VERSION, verifyExport } from '@reeve/engine'
import { ensureDatabase, startPostgres } from '@reeve/postgres'
import { startRelay } from '@reeve/relay'
import { scratchDir } from '@reeve/testkit'
import { pino } from 'pino'

const SIZES = [100, 1000, 10_000]
const EVENTS_PER_UPDATE = 10
const APPENDS = 50

const scratch = scratchDir()
const log = pino({ level: 'warn' })
const postgres = await startPostgres({ dir: join(scratch.path, 'postgres') })
const [databaseUrl, relayDatabase] = [postgres.url('reeve'), postgres.url('relay')]
await ensureDatabase(databaseUrl)
await ensureDatabase(relayDatabase)
await migrateDatabase(databaseUrl)
const relay = await startRelay({ databaseUrl: relayDatabase, host: '127.0.0.1', port: 0, log })
const core = await openCore({
  ...{ databaseUrl, redisUrl: undefined, masterKey: randomBytes(32), bootstrapApiKey: undefined, log },
  network: { name: 'embedded', url: relay.url },
  protocolVersion: PROTOCOL_VERSION,
})
const actor: Actor = { kind: 'API_KEY', id: 'bench', name: 'Benchmark', ownsDeployment: true, roles: new Map() }

const event = (type: string): object => ({ type, member: randomBytes(32).toString('hex') })

async function cpuMs(work: () => Promise<unknown>): Promise<number> {
  const before = process.cpuUsage()
  await work()
  const { user, system } = process.cpuUsage(before)
  return (user + system) / 1000
}

async function measure(botId: string, isSealing: boolean): Promise<void> {
  const roster = await createRoster(core, actor, { botId, name: 'Benchmark' })
  const append = (events: object[]): ReturnType<typeof appendRosterEvents> =>
    appendRosterEvents(core, actor, { rosterId: roster.id, events })
  // An admin who never answers keeps the whole history unsealed.
  let { eventCount } = isSealing ? roster : await append([event('ADMIN_ADDED')])

  for (const size of SIZES) {
    while (eventCount < size) {
      eventCount = (await append(Array.from({ length: EVENTS_PER_UPDATE }, () => event('MEMBER_ADDED')))).eventCount
    }
    const times: number[] = []
    for (let each = 0; each < APPENDS; each++) times.push(await cpuMs(() => append([event('MEMBER_ADDED')])))
    const median = times.sort((a, b) => a - b)[APPENDS / 2] ?? 0
    const file = await exportRoster(core, actor, roster)
    const whole = await cpuMs(async () => {
      const result = await verifyExport(file)
      if ('message' in result) throw new Error(result.message)
    })
    const history = isSealing ? 'sealed' : 'unsealed'
    console.log(`${size} events, ${history}: append ${median.toFixed(1)} ms, verify all ${whole.toFixed(0)} ms of CPU`)
  }
}

try {
  const community = await createCommunity(core, actor, { name: 'Benchmark' })
  const bot = await createBot(core, actor, { communityId: community.id, name: 'Benchmark' })
  await measure(bot.id, true)
  await measure(bot.id, false)
} finally {
  await core.close()
  await relay.stop()
  await postgres.stop()
  await scratch.remove()
}
