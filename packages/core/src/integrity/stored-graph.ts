import {
  type ConversationId,
  chainOf,
  Graph,
  type GraphNode,
  type SignedRecord,
  stateOf,
  storedRecord,
} from '@reeve/engine'
import type { IntegrityRecord } from '../gen/prisma/client.ts'
import type { LaneWrite } from '../sync/write-lane.ts'

/** What the database knows of a node beside its place in the graph. */
type Holding = Pick<IntegrityRecord, 'inboxId' | 'read' | 'messageRowId'>

export interface StoredGraph {
  graph: Graph
  /** By hash. */
  holdings: Map<string, Holding>
}

/** The part of the graph that these records touch, with whatever waits for the hashes in `awaited`. */
export async function loadGraph(
  { tx, group }: LaneWrite,
  { conversationId, since }: { conversationId: ConversationId; since: number },
  records: readonly SignedRecord[],
  awaited: readonly string[],
): Promise<StoredGraph> {
  const links = records.flatMap((record) => [record, ...record.parents])
  const places = JSON.stringify(links.map(({ author, period, seq }) => ({ author, period, seq })))
  const arriving = [...records.map(({ hash }) => hash), ...awaited]
  const rows = await tx.$queryRaw<IntegrityRecord[]>`
    SELECT * FROM "IntegrityRecord" WHERE id IN (
      SELECT id FROM "IntegrityRecord"
      WHERE "groupId" = ${group.id} AND hash = ANY(${links.map(({ hash }) => hash)}::text[])
      UNION SELECT id FROM "IntegrityRecord" WHERE "groupId" = ${group.id} AND missing && ${arriving}::text[]
      UNION SELECT r.id FROM jsonb_to_recordset(${places}::jsonb) AS p (author text, period int, seq int)
        JOIN "IntegrityRecord" r USING (author, period, seq) WHERE r."groupId" = ${group.id}
    ) ORDER BY id`
  const marks = await tx.$queryRaw<Pick<SignedRecord, 'author' | 'period' | 'seq'>[]>`
    SELECT c.author, c.period, top.seq
    FROM (SELECT DISTINCT author, period FROM jsonb_to_recordset(${places}::jsonb) AS p (author text, period int)) c,
    LATERAL (
      SELECT seq FROM "IntegrityRecord" r
      WHERE r."groupId" = ${group.id} AND r.author = c.author AND r.period = c.period
        AND r.epoch >= ${since} AND r.flaw IS DISTINCT FROM 'FAR_FUTURE'
      ORDER BY seq DESC LIMIT 1
    ) top`

  const nodes = rows.map(({ signed, missing, cited, flaw }) => ({
    ...{ missing, cited, record: storedRecord(conversationId, signed) },
    flaw: (flaw ?? undefined) as GraphNode['flaw'],
  }))
  return {
    graph: new Graph({ since, nodes, marks: new Map(marks.map((mark) => [chainOf(mark), mark.seq])) }),
    holdings: new Map(rows.map(({ hash, inboxId, read, messageRowId }) => [hash, { inboxId, read, messageRowId }])),
  }
}

/** Writes the nodes that changed, and the state that each gives its message. */
export async function saveGraph({ tx, group }: LaneWrite, { graph, holdings }: StoredGraph): Promise<void> {
  if (graph.changed.size === 0) return
  const rows = Array.from(graph.changed, (node) => {
    const { hash, author, period, seq, epoch, bodyDigest, bytes } = node.record
    const holding = holdings.get(hash)
    return {
      ...{ hash, author, period, seq, epoch, bodyDigest, ...holding },
      ...{ missing: node.missing, cited: node.cited, flaw: node.flaw, state: stateOf(node) },
      signed: Buffer.from(bytes).toString('base64'),
      messageRowId: holding?.messageRowId?.toString(),
    }
  })
  await tx.$executeRaw`
    WITH changed AS (
      SELECT * FROM jsonb_to_recordset(${JSON.stringify(rows)}::jsonb) AS n (
        hash text, author text, "inboxId" text, period int, seq int, epoch int, "bodyDigest" text, signed text,
        missing text[], cited boolean, flaw "ConflictKind", read boolean, "messageRowId" bigint, state "StoredIntegrity"
      )
    ), marked AS (
      UPDATE "Message" m SET integrity = n.state, conflict = n.flaw,
        "waitingSince" = CASE WHEN n.state = 'PENDING' THEN coalesce(m."waitingSince", now()) END
      FROM changed n WHERE m.id = n."messageRowId" AND (m.integrity, m.conflict) IS DISTINCT FROM (n.state, n.flaw)
    )
    INSERT INTO "IntegrityRecord"
      ("groupId", hash, author, "inboxId", period, seq, epoch, "bodyDigest", signed, missing, cited, flaw, read,
        "messageRowId")
    SELECT ${group.id}, hash, author, "inboxId", period, seq, epoch, "bodyDigest", decode(signed, 'base64'),
      missing, cited, flaw, read, (SELECT id FROM "Message" WHERE id = n."messageRowId" FOR KEY SHARE)
    FROM changed n
    ON CONFLICT ("groupId", hash) DO UPDATE SET
      missing = excluded.missing, cited = excluded.cited, flaw = excluded.flaw, read = excluded.read,
      "messageRowId" = excluded."messageRowId"`
}
