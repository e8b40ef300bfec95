// Runs a compose file's services as processes. They share one loopback, so each port is swapped for a free one.
import fs from 'node:fs'
import { dirname, join } from 'node:path'
import { ensureDatabase, startPostgres, withClient } from '@reeve/postgres'
import { endProcess, freePort, spawnTethered } from '@reeve/testkit'
import { expect, onTestFinished } from 'vitest'
import type { Image } from './image.fixture.ts'
import type { Service } from './project.fixture.ts'

const UNPRIVILEGED = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : {}

interface Container {
  process: ReturnType<typeof spawnTethered>
  isHealthy(): Promise<boolean>
}

interface Options {
  services: Record<string, Service>
  scale: Record<string, number>
  image: Image
  redisServer: string
  dir: string
}

/** Starts each service once what it depends on is ready, and resolves when all of them are healthy or done. */
export async function up({ services, scale, image, redisServer, dir }: Options) {
  const postgres = await startDatabase(services.postgres, join(dir, 'postgres'))
  const ports = new Map([
    ['5432', postgres.port],
    ['6379', String(await freePort())],
  ])
  const containers: Record<string, Container[]> = {}
  const hosts = new RegExp(`(?<=^|@)(${Object.keys(services).join('|')}|0\\.0\\.0\\.0)(?=$|:\\d)`, 'g')
  const portsOf = ({ environment }: Service) =>
    Object.entries(environment).flatMap(([name, value]) => (name.endsWith('_PORT') ? value : []))
  const published = Object.values(services).flatMap((service) => service.ports ?? [])
  for (const port of published) ports.set(port.split(':')[2], String(await freePort()))

  // Below the checkout, an ordinary user may not reach this Node.
  fs.cpSync(process.execPath, join(dir, 'bin', 'node'))
  const PATH = [join(dir, 'bin'), dirname(redisServer), '/usr/bin', '/bin'].join(':')

  async function start(service: Service): Promise<Container> {
    const own = new Map(ports)
    for (const port of portsOf(service)) if (!own.has(port)) own.set(port, String(await freePort()))
    const swapPorts = (text: string) => text.replace(/\b\d{4}\b/g, (port) => own.get(port) ?? port)
    const settings = Object.entries(service.environment).map(([name, value]) => [
      name,
      /_(URL|HOST|PORT)$/.test(name) ? swapPorts(value.replace(hosts, '127.0.0.1')) : value,
    ])
    const env = { PATH, ...image.env, ...Object.fromEntries(settings) }
    const isRedis = service === services.redis
    const options = isRedis ? { env, cwd: dir } : { env, cwd: image.workdir, ...UNPRIVILEGED }
    const command = isRedis
      ? [...service.command, '--bind', '127.0.0.1', '--port', swapPorts('6379')]
      : [...image.entrypoint, ...service.command]
    const running = spawnTethered(command, options)
    onTestFinished(() => endProcess(running, 'SIGKILL'))
    const [, ...check] = service.healthcheck?.test.map(swapPorts) ?? []
    return { process: running, isHealthy: async () => (await spawnTethered(check, options).exited) === 0 }
  }

  const ready = new Map<string, Promise<unknown>>([['postgres', Promise.resolve()]])
  function whenReady(name: string): Promise<unknown> {
    if (!ready.has(name)) ready.set(name, bringUp(name))
    return ready.get(name) as Promise<unknown>
  }

  async function bringUp(name: string): Promise<void> {
    const service = services[name]
    await Promise.all(Object.keys(service.depends_on ?? {}).map(whenReady))
    containers[name] = await Promise.all(Array.from({ length: scale[name] ?? 1 }, () => start(service)))
    for (const { process, isHealthy } of containers[name]) {
      if (service.healthcheck) {
        // A check costs a start of Node, so none is wasted on a service that is still loading.
        await process.printed(name === 'redis' ? 'Ready to accept' : 'Press Ctrl-C')
        await expect.poll(isHealthy, { message: name, timeout: 20_000 }).toBe(true)
      } else expect(await process.exited, process.output()).toBe(0)
    }
  }

  await Promise.all(Object.keys(services).map(whenReady))
  return {
    containers,
    stopDatabase: postgres.stop,
    urlOf: (port: number) => `http://127.0.0.1:${ports.get(`${port}`)}`,
  }
}

/** Does what PostgreSQL's image does with the service's `-c` settings and its environment. */
async function startDatabase({ command, environment }: Service, dir: string) {
  const settings = Object.fromEntries(command.filter((word) => word.includes('=')).map((pair) => pair.split('=')))
  const { url, stop } = await startPostgres({ dir, settings: { ...settings, fsync: 'off' } })
  onTestFinished(stop)
  const { POSTGRES_USER: user, POSTGRES_PASSWORD: password, POSTGRES_DB: database } = environment
  await withClient(url('postgres'), (client) => client.query(`CREATE USER ${user} SUPERUSER PASSWORD '${password}'`))
  await ensureDatabase(url(database))
  return { port: new URL(url(database)).port, stop }
}
