import {
  borrowReeve,
  type Member,
  openMembers,
  type RunningReeve,
  startFaultyNetwork,
  startReeve,
} from '@reeve/testkit'
import { test as base, expect } from 'vitest'
import { type Api, apiOf, type Bot, type Group } from '../api.fixture.ts'
import { sql } from '../stack.fixture.ts'

/** Two deployments on one relay. Only the first is behind the faulty network. */
async function startDeployments() {
  const second = await borrowReeve()
  const network = await startFaultyNetwork(second.relayUrl)
  const first = await startReeve({ env: { REEVE_NETWORK: network.url } })
  const members = openMembers(second.relayUrl)
  return {
    ...{ network, first, second, relayUrl: second.relayUrl, member: members.create },
    async stop() {
      await Promise.all([members.close(), first.dispose()])
      await network.stop()
      await second.dispose()
    },
  }
}

type Deployments = Awaited<ReturnType<typeof startDeployments>>

export const test = base.extend<{ started: Deployments; world: Deployments }>({
  started: [
    // biome-ignore lint/correctness/noEmptyPattern: Vitest reads a fixture's needs from this pattern.
    async ({}, use) => {
      const started = await startDeployments()
      await use(started)
      await started.stop()
    },
    { scope: 'file' },
  ],
  async world({ started }, use) {
    await use(started)
    started.network.heal()
  },
})

interface CheckedMessage {
  messageId: string
  text: string | null
  integrity: string
  conflict: string | null
  recovered: boolean
  witnessed: boolean
}

interface Conflict {
  id: string
  kind: string
  inboxId: string
  proven: boolean
  evidence: { seq: number; signed: string }[]
}

interface Health {
  needsAttention: boolean
  openGaps: number
  lostMessages: number
  conflicts: number
  witnesses: { inboxId: string; status: string }[]
}

/** One deployment's view of a group. */
export function seatOf(reeve: RunningReeve, api: Api, bot: Bot, group: Group) {
  const list = <T>(name: string, fields: string) => api.all<T>('group', group.id, name, fields)
  const seat = {
    ...{ api, bot, group },
    analyse: () => sql(reeve, 'ANALYZE'),
    messages: async () =>
      (await list<CheckedMessage>('messages', 'messageId text integrity conflict recovered witnessed')).reverse(),
    message: async (text: string) => (await seat.messages()).find((message) => message.text === text),
    gaps: () => list<{ open: boolean; cause: string | null; namedBy: string }>('gaps', 'open cause namedBy'),
    conflicts: () => list<Conflict>('conflicts', 'id kind inboxId proven evidence { seq signed }'),
    async health() {
      const fields = 'health { needsAttention openGaps lostMessages conflicts witnesses { inboxId status } }'
      return (await api.read<{ health: Health }>('group', group.id, fields)).health
    },
    say: (text: string) => api.perform('sendMessage', { groupId: group.id, text }),
    name: ({ inboxId }: { inboxId: string }) => api.mutate('addWitness', { groupId: group.id, witness: inboxId }),
    sql: <Row extends object>(text: string) => sql<Row>(reeve, text, [group.id]),

    /** As if this many seconds had passed for the group's gaps and digests. */
    async pass(seconds: number) {
      const earlier = (...columns: string[]) =>
        columns.map((column) => `"${column}" = "${column}" - interval '${seconds} s'`).join(', ')
      await seat.sql(`
        WITH gaps AS (UPDATE "Gap" SET ${earlier('noticedAt', 'dueAt')} WHERE "groupId" = $1),
          witnesses AS (UPDATE "Witness" SET ${earlier('dueAt', 'toldAt')} WHERE "groupId" = $1)
        UPDATE "Message" SET ${earlier('waitingSince')} WHERE "groupId" = $1 AND "waitingSince" IS NOT NULL`)
    },
  }
  return seat
}

export type Seat = ReturnType<typeof seatOf>

/** A group that the first deployment's bot owns, with the second's in it. */
export async function groupOfTwoBots(
  { first, second }: Deployments,
  members: Pick<Member, 'inboxId'>[],
): Promise<[Seat, Seat]> {
  const [ours, theirs] = [first, second].map(({ url, apiKey }) => apiOf(url, apiKey))
  const [warden, watcher] = await Promise.all([
    ours.createBot(),
    theirs.createBot({ invitations: 'ANYONE', name: 'Watcher' }),
  ])
  const group = await ours.createGroup(warden, [...members, watcher as Pick<Member, 'inboxId'>])
  const seats: [Seat, Seat] = [
    seatOf(first, ours, warden, group),
    seatOf(second, theirs, watcher, await theirs.joined(watcher, group.conversationId)),
  ]
  for (const seat of seats) await expect.poll(async () => (await seat.messages()).length).toBe(2)
  return seats
}

export async function nameEachOther(a: Seat, b: Seat): Promise<void> {
  await a.name(b.bot)
  await b.name(a.bot)
  for (const seat of [a, b])
    await expect.poll(async () => (await seat.health()).witnesses[0]?.status, { interval: 300 }).toBe('AGREES')
}

/** Polls seldom, since what it waits for comes by a sweep. */
export function eventually<T>(read: () => Promise<T>, timeout = 60_000) {
  return expect.poll(read, { interval: 1000, timeout })
}

/** Lets time pass for the seats until the condition holds. */
export function hurried<T>(seats: Seat[], read: () => Promise<T>, timeout?: number) {
  return eventually(async () => {
    for (const seat of seats) await seat.pass(8)
    return read()
  }, timeout)
}
