import { type Delta, deltaFor, type Position, sizeInParcel } from '@reeve/engine'
import type { Transaction } from '../../database/connect.ts'
import type { Prisma, Roster, RosterPeer } from '../../gen/prisma/client.ts'
import { summaryOf } from '../log/roster-write.ts'

export type PeerWithDelta = RosterPeer & { delta: Delta }

export function tipsOf({ tips }: Pick<RosterPeer, 'tips'>): Position[] {
  return tips as unknown as Position[]
}

/** Compares what each peer last said that it holds with what we hold now. One query serves all the rosters. */
export async function withDeltas(
  tx: Transaction,
  rosters: readonly Roster[],
  peers: RosterPeer[],
): Promise<PeerWithDelta[]> {
  const ours = new Map(rosters.map((roster) => [roster.id, summaryOf(roster).tips]))
  const held = new Map([...ours].map(([rosterId, tips]) => [rosterId, new Set(tips.map(({ id }) => id))]))
  const others = peers.flatMap((peer) => tipsOf(peer).flatMap(({ id }) => (held.get(peer.rosterId)?.has(id) ? [] : id)))
  const where = { rosterId: { in: [...ours.keys()] }, id: { in: [...new Set(others)] } }
  const select = { rosterId: true, id: true }
  for (const { rosterId, id } of others.length > 0 ? await tx.rosterUpdate.findMany({ where, select }) : []) {
    held.get(rosterId)?.add(id)
  }
  return peers.map((peer) => {
    const { rosterId } = peer
    return { ...peer, delta: deltaFor(ours.get(rosterId) ?? [], tipsOf(peer), held.get(rosterId) ?? new Set()) }
  })
}

/** The updates that any of these peers lacks. */
export function lackedBy(peers: readonly PeerWithDelta[]): Prisma.RosterUpdateWhereInput {
  return { OR: peers.flatMap(({ delta }) => [...delta.after].map(([author, seq]) => ({ author, seq: { gt: seq } }))) }
}

export function asManyAsFit<Row extends { bytes: Uint8Array }>(rows: readonly Row[], budget: number): Row[] {
  let left = budget
  const end = rows.findIndex((row) => {
    left -= sizeInParcel(row)
    return left < 0
  })
  return rows.slice(0, end === -1 ? undefined : end)
}
