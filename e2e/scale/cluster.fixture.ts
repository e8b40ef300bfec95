import { randomBytes } from 'node:crypto'
import {
  endProcess,
  type FaultyNetwork,
  freePort,
  openMembers,
  READY,
  spawnReeve,
  startFaultyNetwork,
  startRelayProcess,
  type WatchedProcess,
} from '@reeve/testkit'
import { onTestFinished } from 'vitest'
import { apiOf } from '../api.fixture.ts'

export interface Worker {
  process: WatchedProcess
  /** Its own way to the relay, so that a test knows who calls. */
  network: FaultyNetwork
  restart(): Promise<void>
}

/** An API process and several workers. Members and the API bypass the faults. */
export async function startCluster(count: number, services: { DATABASE_URL: string; REDIS_URL?: string }) {
  const relay = await startRelayProcess()
  const apiKey = randomBytes(24).toString('hex')
  const port = await freePort()
  const env = { ...services, REEVE_MASTER_KEY: randomBytes(32).toString('hex'), REEVE_BOOTSTRAP_API_KEY: apiKey }
  const processes: WatchedProcess[] = []
  // Under the name `embedded`, processes may reach one network at different ports.
  function launch(role: string, relayUrl: string) {
    const ports = { REEVE_PORT: String(port), REEVE_RELAY_PORT: new URL(relayUrl).port }
    const started = spawnReeve(['start', role], { ...env, ...ports })
    processes.push(started)
    return started
  }
  const members = openMembers(relay.url)
  const networks = await Promise.all(Array.from({ length: count }, () => startFaultyNetwork(relay.url)))
  onTestFinished(async () => {
    await Promise.all([members.close(), ...processes.map((each) => endProcess(each, 'SIGKILL'))])
    await Promise.all(networks.map((network) => network.stop()))
    await relay.stop()
  })

  const workers = networks.map((network) => {
    const worker: Worker = {
      network,
      process: launch('worker', network.url),
      async restart() {
        worker.process = launch('worker', network.url)
        await worker.process.printed(READY)
      },
    }
    return worker
  })
  launch('api', relay.url)
  await Promise.all(processes.map((each) => each.printed(READY)))
  return {
    workers,
    relayUrl: relay.url,
    databaseUrl: services.DATABASE_URL,
    api: apiOf(`http://127.0.0.1:${port}`, apiKey),
    member: members.create,
  }
}
