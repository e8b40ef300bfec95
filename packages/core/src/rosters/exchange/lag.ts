import { type Delta, deltaFor, type Position } from '@reeve/engine'
import type { Transaction } from '../../database/connect.ts'
import type { Prisma, Roster, RosterPeer } from '../../gen/prisma/client.ts'
import { summaryOf } from '../log/roster-write.ts'

export type PeerWithDelta = RosterPeer & { delta: Delta }

export function tipsOf({ tips }: Pick<RosterPeer, 'tips'>): Position[] {
  return tips as unknown as Position[]
}

/** Compares what each peer last said that it holds with what we hold now. */
export async function withDeltas(tx: Transaction, roster: Roster, peers: RosterPeer[]): Promise<PeerWithDelta[]> {
  const { tips } = summaryOf(roster)
  const ours = new Set(tips.map(({ id }) => id))
  const others = [...new Set(peers.flatMap(tipsOf).map(({ id }) => id)).difference(ours)]
  const where = { rosterId: roster.id, id: { in: others } }
  const stored = others.length > 0 ? await tx.rosterUpdate.findMany({ where, select: { id: true } }) : []
  const held = ours.union(new Set(stored.map(({ id }) => id)))
  return peers.map((peer) => ({ ...peer, delta: deltaFor(tips, tipsOf(peer), held) }))
}

/** The updates that any of these peers lacks. */
export function lackedBy(peers: readonly PeerWithDelta[]): Prisma.RosterUpdateWhereInput {
  return { OR: peers.flatMap(({ delta }) => [...delta.after].map(([author, seq]) => ({ author, seq: { gt: seq } }))) }
}

const BYTES_AROUND_AN_UPDATE = 80

export function asManyAsFit<Row extends { bytes: Uint8Array }>(rows: readonly Row[], budget: number): Row[] {
  let left = budget
  const end = rows.findIndex(({ bytes }) => {
    left -= bytes.length + BYTES_AROUND_AN_UPDATE
    return left < 0
  })
  return rows.slice(0, end === -1 ? undefined : end)
}
