import { isForked, ROSTER_LIMITS, type SignedBytes, type Snapshot, snapshotFor, type Update } from '@reeve/engine'
import type { Core } from '../../core.ts'
import type { Transaction } from '../../database/connect.ts'
import type { Roster, RosterUpdate } from '../../gen/prisma/client.ts'
import { loadMembers, openRoster, summaryOf } from '../log/roster-write.ts'
import { signerOf } from '../log/sign.ts'
import { asManyAsFit, lackedBy, type PeerWithDelta, tipsOf } from './lag.ts'

/** The rest of a parcel is room for its tips, and for a snapshot or what the peer has asked for. */
const UPDATE_BYTES = 128 * 1024
const MOST_WANTED = ROSTER_LIMITS.updatesPerParcel / 2

/**
 * What the next parcel holds for a peer that has been sent all up to the position `from`, and how far that takes it.
 */
export async function batchFor(
  core: Core,
  tx: Transaction,
  roster: Roster,
  peer: PeerWithDelta,
  { from, wanted }: { from: number; wanted: RosterUpdate[] },
): Promise<{ updates: SignedBytes[]; through: number }> {
  const start = from === 0 ? await snapshotLackedBy(core, tx, roster, peer) : undefined
  const first = start ?? asManyAsFit(wanted, UPDATE_BYTES)
  const room = ROSTER_LIMITS.updatesPerParcel - first.length
  const rows = asManyAsFit(await lacking(tx, start ? holding(peer, start[0]) : peer, from, room), UPDATE_BYTES)
  return {
    updates: [...first, ...rows.filter((row) => !first.some(({ id }) => id === row.id))],
    through: rows.at(-1)?.position ?? (start ? roster.updateCount : from),
  }
}

export function lacking(tx: Transaction, peer: PeerWithDelta, after: number, take: number): Promise<RosterUpdate[]> {
  const position = { gt: after, lte: peer.allowedThrough ?? undefined }
  const where = { rosterId: peer.rosterId, position, ...lackedBy([peer]) }
  return tx.rosterUpdate.findMany({ where, orderBy: { position: 'asc' }, take })
}

/** The covered updates that a peer asks for, latest first. After a fork it needs all that came before them too. */
export async function wantedBy(tx: Transaction, roster: Roster, peer: PeerWithDelta): Promise<RosterUpdate[]> {
  if (peer.wanted.length === 0) return []
  const allowed = { rosterId: roster.id, position: { gt: 0, lte: peer.allowedThrough ?? undefined } }
  const latestFirst = { orderBy: { clock: 'desc' }, take: MOST_WANTED } as const
  const named = await tx.rosterUpdate.findMany({ where: { ...allowed, id: { in: peer.wanted } }, ...latestFirst })
  if (!named[0] || !isForked(summaryOf(roster))) return named
  const earlier = { ...allowed, clock: { lt: named[0].clock } }
  const rows = [
    ...named.filter(({ clock }) => clock === named[0]?.clock),
    ...(await tx.rosterUpdate.findMany({ where: earlier, ...latestFirst })),
  ]
  return rows.slice(0, MOST_WANTED)
}

/** For a newcomer, and for a peer that lacks what this copy never held. */
async function snapshotLackedBy(
  core: Core,
  tx: Transaction,
  roster: Roster,
  peer: PeerWithDelta,
): Promise<[Snapshot, ...Update[]] | undefined> {
  const lacksCovered = summaryOf(roster).base?.tips.some(
    ({ author, seq }) => (peer.delta.after.get(author) ?? seq) < seq,
  )
  if (peer.allowedThrough !== null || !(tipsOf(peer).length === 0 || lacksCovered)) return undefined
  const write = await openRoster(core, tx, roster)
  await loadMembers(write)
  const signer = signerOf(core, await tx.bot.findUniqueOrThrow({ where: { id: roster.botId } }))
  return snapshotFor(write.log, write.archive, 'code' in signer ? undefined : signer)
}

function holding(peer: PeerWithDelta, { covers }: Snapshot): PeerWithDelta {
  const covered = new Map(covers.tips.map(({ author, seq }) => [author, seq]))
  const after = new Map([...peer.delta.after].map(([author, seq]) => [author, Math.max(seq, covered.get(author) ?? 0)]))
  return { ...peer, delta: { ...peer.delta, after } }
}
