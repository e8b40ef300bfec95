import type { GraphNode, SignedRecord } from '@reeve/engine'
import type { LaneWrite } from '../sync/write-lane.ts'
import { type Finding, recordConflicts, withdrawConflicts } from './conflicts.ts'
import { closeGaps, type NewGap, openGaps } from './gaps.ts'
import { joinedEpochOf } from './peers.ts'
import { loadGraph, type StoredGraph, saveGraph } from './stored-graph.ts'

export interface Arrival {
  record: SignedRecord
  inboxId: string
  sequence: bigint
  sentAt: Date
  /** Set if the message itself was read. */
  messageRowId?: bigint | undefined
  /** Set if only its record came. */
  forwardedBy?: string
}

/** Parents that a peer, asked for them, says it does not hold. */
export interface Denial {
  inboxId: string
  hashes: string[]
}

/**
 * Adds records to the group's graph, and stores what follows: states, gaps and conflicts. Returns the disowned hashes.
 */
export async function growGraph(write: LaneWrite, arrivals: Arrival[], denial?: Denial): Promise<Set<string>> {
  const { tx, lane, group } = write
  const disowned = new Set<string>()
  if (!lane.conversation || arrivals.length + (denial?.hashes.length ?? 0) === 0) return disowned
  const reader = { conversationId: lane.conversation.id, since: await joinedEpochOf(tx, group.id, lane.keys.inboxId) }
  const stored = await loadGraph(
    write,
    reader,
    arrivals.map(({ record }) => record),
    denial?.hashes ?? [],
  )
  const { graph, holdings } = stored
  const hadFlaw = new Set([...holdings.keys()].filter((hash) => graph.get(hash)?.flaw))

  const added: [GraphNode, Arrival][] = []
  for (const arrival of arrivals) {
    const { record, inboxId, messageRowId = null, forwardedBy } = arrival
    const held = holdings.get(record.hash)
    const node = graph.add(record)
    if (!held) added.push([node, arrival])
    if (held && (held.read || forwardedBy)) continue
    holdings.set(record.hash, { inboxId, read: !forwardedBy, messageRowId })
    graph.changed.add(node)
  }
  for (const hash of denial?.hashes ?? []) {
    for (const child of graph.waitingFor(hash)) {
      if (holdings.get(child.record.hash)?.inboxId !== denial?.inboxId) continue
      graph.disown(child, hash)
      disowned.add(hash)
    }
  }

  await saveGraph(write, stored)
  const isForeign = ({ inboxId, forwardedBy }: Arrival): boolean => !forwardedBy && inboxId !== lane.keys.inboxId
  await closeGaps(
    write,
    arrivals.filter(isForeign).map(({ record }) => record.hash),
  )
  await openGaps(
    write,
    added.flatMap(([node, arrival]) => gapsOf(stored, node, arrival)),
  )
  const changed = [...graph.changed]
  await recordConflicts(
    write,
    changed.flatMap((node) => findingOf(stored, node) ?? []),
  )
  const cleared = changed.filter(({ record, flaw }) => hadFlaw.has(record.hash) && !flaw)
  await withdrawConflicts(
    write,
    cleared.map(({ record }) => record.hash),
  )
  return disowned
}

function gapsOf({ graph, holdings }: StoredGraph, { record, missing, flaw }: GraphNode, arrival: Arrival): NewGap[] {
  const { sequence, sentAt, inboxId, forwardedBy } = arrival
  const parents = record.parents.filter(({ hash }) => missing.includes(hash) && !graph.get(hash))
  return [
    ...parents.map((link) => ({ link, namedBy: inboxId, leap: flaw === 'FAR_FUTURE' })),
    ...(forwardedBy && !holdings.get(record.hash)?.read ? [{ link: record, namedBy: forwardedBy, leap: false }] : []),
  ].map(({ link: { hash, author, period, seq }, ...rest }) => ({
    hash,
    author,
    period,
    seq,
    sequence,
    sentAt,
    ...rest,
  }))
}

/** Two stories under one number are one conflict, which the first two of them prove. */
function findingOf({ graph, holdings }: StoredGraph, { record, flaw }: GraphNode): Finding | undefined {
  const holding = holdings.get(record.hash)
  if (!flaw || !holding) return undefined
  const { inboxId, messageRowId } = holding
  const [rival] = flaw === 'EQUIVOCATION' ? graph.rivalsOf(record) : []
  return rival
    ? {
        kind: flaw,
        key: `${record.author}/${record.period}/${record.seq}`,
        inboxId,
        messageRowId,
        evidence: [record.hash, rival.record.hash],
      }
    : { kind: flaw, key: record.hash, inboxId, messageRowId, evidence: [record.hash] }
}
