import { expect, test } from 'vitest'
import { seeded } from '../testing/seeded.ts'
import { deltaFor } from './delta.ts'
import type { RosterEvent } from './events.ts'
import { decodeParcel, encodeParcel } from './parcel.ts'
import { add, demote, newRoster, Peer, person, promote, remove, rename, settle } from './peers.fixture.ts'
import { replay } from './replay.ts'
import type { Update } from './update.ts'

const BASE = Number(process.env.SEED ?? 1) * 100
const seeds = (count: number) => Array.from({ length: count }, (_, index) => BASE + index)
const OUTSIDERS = ['fay', 'gus', 'hal'].map(person)

/** What `from` would send, knowing the tips of `to`. */
function lacking(from: Peer, to: Peer): Update[] {
  const { after } = deltaFor(from.log.tips, to.log.tips, new Set(from.replica.archive.entries.keys()))
  return from.updates.filter(({ author, seq }) => seq > (after.get(author) ?? Number.POSITIVE_INFINITY))
}

async function play(
  seed: number,
  { checkpoints, twins, rivals }: { checkpoints: boolean; twins: boolean; rivals?: boolean },
): Promise<Peer[]> {
  const below = seeded(seed)
  const pick = <T>(items: readonly T[]): T => items[below(items.length)] as T
  const peers: Peer[] = await newRoster(String(seed))
  const [founder] = peers as [Peer]
  const before = await founder.twin()
  await founder.write(promote(...peers.slice(1, 3)), add(...peers.slice(3)))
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

  // Copies of some peers' keys complete checkpoints of their own, which spread from one peer like any update.
  async function conspire(cheats: Peer[]): Promise<void> {
    await settle(...cheats)
    const admin = pick(cheats.filter(({ log, inboxId }) => log.state.admins.has(inboxId)))
    await admin.write(promote(pick(cheats.filter((cheat) => cheat !== admin))), remove(pick(anyone)), demote(admin))
    await settle(...cheats)
    await pick(peers).hear(...cheats)
  }
  if (rivals) {
    await settle(...peers.slice(0, 3))
    await conspire([before, await (peers[4] as Peer).twin()])
  }

  const inFlight: { to: Peer; parcel: Uint8Array }[] = []
  let side = new Set<Peer>()
  for (let step = 0; step < (rivals ? 60 : 150); step++) {
    const [peer, other] = [pick(peers), pick(peers)]
    if (step % 30 === 29) side = new Set(peers.filter(() => below(3) === 0))
    if (below(4) === 0) await peer.write(...Array.from({ length: 1 + below(3) }, () => event(peer)))
    if (twins && below(60) === 0) await other.receive(peer.draft({ events: [event(peer)] }))
    if (rivals && step === 20) await conspire(await Promise.all(peers.map((each) => each.twin())))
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
  const [{ log, replica }] = peers
  const { state, seal, events } = replay([...replica.archive.entries.values()], undefined).log
  expect(log).toMatchObject({ state, seal, events })
  expect(first?.state.admins.size).toBeGreaterThan(0)
  expect(first?.state.admins.difference(first.state.members)).toEqual(new Set())
}

test.for(seeds(4))('five peers agree after drops, duplicates, reordering and partitions (seed %i)', async (seed) => {
  const peers = await play(seed, { checkpoints: true, twins: false })
  expectAgreement(peers)
  for (const { log } of peers) expect(new Set(log.seal.admins)).toEqual(log.state.admins)
})

/** Others who get the same updates: all at once and backwards, and one by one in orders of their own. */
async function latecomers(seed: number, { signer, log, updates }: Peer): Promise<Peer[]> {
  const below = seeded(seed)
  const [allAtOnce, ...others] = Array.from({ length: 3 }, () => new Peer(signer, log.chatId))
  await allAtOnce.receive(...updates.toReversed())
  for (const peer of others) {
    const isHeld = (id: string) => peer.replica.archive.entries.has(id)
    for (let rest = updates; rest.length > 0; rest = rest.filter(({ id }) => !isHeld(id))) {
      const ready = rest.filter(({ parents }) => parents.every(isHeld))
      await peer.receive(ready[below(ready.length)])
    }
  }
  return [allAtOnce, ...others]
}

test.for(seeds(3))('with authors who sign twice, the set of updates still decides (seed %i)', async (seed) => {
  const peers = await play(seed, { checkpoints: seed % 3 > 0, twins: true })
  expectAgreement([...peers, ...(await latecomers(seed, peers[0]))])
})

test.for(seeds(4))('with admins who complete rival checkpoints, the set still decides (seed %i)', async (seed) => {
  const peers = await play(seed, { checkpoints: true, twins: false, rivals: true })
  expectAgreement([...peers, ...(await latecomers(seed, peers[0]))])
  expect(peers[0].log.seal.rivals).toBeGreaterThan(1)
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
