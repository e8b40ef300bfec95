import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { endProcess } from '@reeve/testkit'
import { Redis } from 'ioredis'
import type { Worker } from '../scale/cluster.fixture.ts'

export interface Scene {
  workers: Worker[]
  redisUrl: string
  postgresDir: string
  postgresIsBack(): Promise<void>
  /** From 0 to 1. */
  random(): number
  /** Asks for an operation, so that some worker publishes. */
  provoke(): Promise<void>
}

/** Longer than a lease and a job's lock. */
const FROZEN_MS = 9000

const anyWorker = ({ workers, random }: Scene) => workers[Math.floor(random() * workers.length)]

async function kill(worker: Worker) {
  await endProcess(worker.process, 'SIGKILL')
  worker.network.heal()
  await worker.restart()
}

async function freeze({ process, network }: Worker, ms: number) {
  process.child.kill('SIGSTOP')
  await sleep(ms)
  network.heal()
  process.child.kill('SIGCONT')
}

/** The first worker to publish, with its call parked on the way to the relay or back. */
async function publisher({ workers, provoke }: Scene, when: 'before' | 'after') {
  const caught = Promise.race(
    workers.map((worker) => worker.network.hold('SendGroupMessages', { when }).reached.then(() => worker)),
  )
  await provoke()
  const worker = await caught
  for (const other of workers) if (other !== worker) other.network.heal()
  return worker
}

/** A fault of the network for all workers, which lasts until it has been hit and a little longer. */
async function everywhere({ workers, provoke, random }: Scene, set: (network: Worker['network']) => unknown) {
  const hit = Promise.race(workers.map(({ network }) => set(network)))
  await provoke()
  await hit
  await sleep(300 + random() * 900)
  for (const { network } of workers) network.heal()
}

/** Each ends with everything running again. */
export const FAULTS: Record<string, (scene: Scene) => Promise<unknown>> = {
  'kill a worker': (scene) => kill(anyWorker(scene)),
  'kill it between store and publish': async (scene) => kill(await publisher(scene, 'before')),
  'kill it between publish and echo': async (scene) => kill(await publisher(scene, 'after')),
  'freeze a worker': (scene) => freeze(anyWorker(scene), scene.random() * FROZEN_MS),
  'freeze it between store and publish': async (scene) => freeze(await publisher(scene, 'before'), FROZEN_MS),
  'freeze it between publish and echo': async (scene) => freeze(await publisher(scene, 'after'), FROZEN_MS / 3),
  async 'crash PostgreSQL'({ postgresDir, postgresIsBack }) {
    const pid = Number.parseInt(readFileSync(join(postgresDir, 'data', 'postmaster.pid'), 'utf8'), 10)
    const back = postgresIsBack()
    process.kill(pid, 'SIGQUIT')
    await back
  },
  async 'flush Redis'({ redisUrl, provoke }) {
    const redis = new Redis(redisUrl)
    await provoke()
    await redis.flushall()
    redis.disconnect()
  },
  'drop calls': (scene) =>
    everywhere(scene, (network) => {
      network.streams.omit(0.5, 1)
      void network.fail('QueryGroupMessages', { times: 3 })
      return network.fail('SendGroupMessages')
    }),
  'drop replies, and cut the connections': (scene) =>
    everywhere(scene, (network) => network.fail('SendGroupMessages', { when: 'after' }).then(network.streams.reset)),
  delay: (scene) =>
    everywhere(scene, (network) => {
      network.streams.stall()
      return Promise.race([network.hold('SendGroupMessages').reached, network.hold('QueryGroupMessages').reached])
    }),
  duplicate: (scene) => everywhere(scene, (network) => network.messages.duplicate(() => true)),
  'rate-limit': (scene) =>
    everywhere(scene, (network) =>
      Promise.race(
        (['SendGroupMessages', 'SendWelcomeMessages', 'QueryGroupMessages', 'GetIdentityUpdates'] as const).map(
          (method) => network.fail(method, { code: 'resource_exhausted' }),
        ),
      ),
    ),
}
