import { expect, test } from 'vitest'
import { seeded } from '../testing/seeded.ts'
import { deltaFor } from './delta.ts'
import type { RosterEvent } from './events.ts'
import { decodeParcel, encodeParcel } from './parcel.ts'
import { add, demote, newRoster, Peer, person, promote, remove, rename } from './peers.fixture.ts'
import type { Update } from './update.ts'

const BASE = Number(process.env.SEED ?? 1) * 100
const seeds = (count: number) => Array.from({ length: count }, (_, index) => BASE + index)
const OUTSIDERS = ['fay', 'gus', 'hal'].map(person)

/** What `from` would send, knowing the tips of `to`. */
function lacking(from: Peer, to: Peer): Update[] {
  const { after } = deltaFor(from.log.tips, to.log.tips, new Set(from.replica.archive.entries.keys()))
  return from.updates.filter(({ author, seq }) => seq > (after.get(author) ?? Number.POSITIVE_INFINITY))
}

async function play(seed: number, { checkpoints, twins }: { checkpoints: boolean; twins: boolean }): Promise<Peer[]> {
  const below = seeded(seed)
  const pick = <T>(items: readonly T[]): T => items[below(items.length)] as T
  const peers: Peer[] = await newRoster(String(seed))
  await peers[0]?.write(promote(...peers.slice(1, 3)), add(...peers.slice(3)))
  const anyone = [...peers.map(({ inboxId }) => inboxId), ...OUTSIDERS]
  const event = (author: Peer): RosterEvent =>
    pick([
      add(pick(anyone), pick(anyone)),
      remove(pick(anyone)),
      remove(author),
      promote(pick(peers)),
      demote(author),
      demote(pick(peers)),
      rename(`Name ${below(100)}`),
      { type: 'colour-changed', data: 'ff' },
    ])

  const inFlight: { to: Peer; parcel: Uint8Array }[] = []
  let side = new Set<Peer>()
  for (let step = 0; step < 150; step++) {
    const [peer, other] = [pick(peers), pick(peers)]
    if (step % 30 === 29) side = new Set(peers.filter(() => below(3) === 0))
    if (below(4) === 0) await peer.write(...Array.from({ length: 1 + below(3) }, () => event(peer)))
    if (twins && below(60) === 0) await other.receive(peer.draft({ events: [event(peer)] }))
    if (side.has(peer) === side.has(other)) {
      const updates = lacking(peer, other).filter(() => below(10) > 0)
      const parcel = encodeParcel({ ...peer.log, updates: below(2) ? updates : updates.reverse(), isAnswer: false })
      inFlight.push(...Array(below(3)).fill({ to: other, parcel }))
    }
    for (const { to, parcel } of inFlight.splice(below(inFlight.length + 1), 2)) {
      await to.receive(...(decodeParcel(parcel)?.updates ?? []))
      if (checkpoints) await to.endorse()
    }
    for (const { log } of peers) expect(log.state.admins.size).toBeGreaterThan(0)
  }

  for (let quiet = false, round = 0; !quiet; round++) {
    expect(round).toBeLessThan(20)
    quiet = true
    for (const [from, to] of peers.flatMap((from) => peers.map((to) => [from, to] as const))) {
      const updates = lacking(from, to)
      await to.receive(...updates)
      if ((checkpoints && (await to.endorse())) || updates.length > 0) quiet = false
    }
  }
  return peers
}

function viewOf(peer: Peer) {
  const { state, seal, waiting } = peer.log
  return { state, seal, waiting, fates: new Map(peer.updates.map((update) => [update.id, peer.fateOf(update)])) }
}

function expectAgreement(peers: Peer[]): void {
  const [first, ...others] = peers.map(viewOf)
  for (const view of others) expect(view).toEqual(first)
  expect(first?.state.admins.size).toBeGreaterThan(0)
  expect(first?.state.admins.difference(first.state.members)).toEqual(new Set())
}

test.for(seeds(4))('five peers agree after drops, duplicates, reordering and partitions (seed %i)', async (seed) => {
  const peers = await play(seed, { checkpoints: true, twins: false })
  expectAgreement(peers)
  for (const { log } of peers) expect(new Set(log.seal.admins)).toEqual(log.state.admins)
})

test.for(seeds(3))('with authors who sign twice, the set of updates still decides (seed %i)', async (seed) => {
  const peers = await play(seed, { checkpoints: false, twins: true })
  const [{ signer, log, updates }] = peers as [Peer]
  const allAtOnce = new Peer(signer, log.chatId)
  await allAtOnce.receive(...updates.toReversed())
  expectAgreement([...peers, allAtOnce])
})

test('a newcomer lacks the history, and a peer with a prefix only the delta', async () => {
  const [ada, bo] = await newRoster()
  await bo.receive(await ada.write(promote(bo)))
  const latest = await ada.write(rename('Later'))
  const ids = (updates: Update[]) => updates.map(({ id }) => id)

  expect(lacking(ada, new Peer(bo.signer, ada.log.chatId))).toEqual(ada.updates)
  expect(ids(lacking(ada, bo))).toEqual([latest.id])
  expect(lacking(bo, ada)).toEqual([])
})
