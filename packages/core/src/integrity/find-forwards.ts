import { type Forward, INTEGRITY_LIMITS, type LackReason, type RepairAnswer, type Wanted } from '@reeve/engine'
import type { LaneWrite } from '../sync/write-lane.ts'

interface Held {
  /** What a request can name it by: its record's hash or its ciphertext's. */
  hash: string
  epoch: number
  seq: number | null
  sequence: bigint | null
  sentAt: Date
  record: Uint8Array | null
  read: boolean
  deleted: boolean | null
  messageRowId: bigint | null
  /** Of the ciphertext, if it may still be served. */
  fingerprint: string | null
  size: number | null
}

/** What the bot holds of the wanted messages, oldest first, from the asker's time in the group. */
export async function findForwards(
  write: LaneWrite,
  wanted: Wanted[],
  { messages, since }: { messages: number; since: number },
): Promise<Pick<RepairAnswer, 'forwards' | 'lacks' | 'more'>> {
  const held = await findHeld(write, wanted, since, messages + 1)
  const lacks = wanted.flatMap(({ hash, range }): RepairAnswer['lacks'] => {
    const found = held.find((each) => each.hash === hash)
    if (!found || found.epoch < since) return [{ hash, reason: found ? 'before-join' : 'not-held' }]
    return range || found.fingerprint ? [] : [{ hash, reason: reasonOf(found) }]
  })

  // A message may be wanted both by its record and by its ciphertext.
  const distinct = new Map(held.map((each) => [each.fingerprint ?? each.messageRowId ?? each.hash, each]))
  const offered = [...distinct.values()].filter((each) => each.epoch >= since && (each.record || each.fingerprint))
  let bytes = 0
  const chosen = offered.slice(0, messages).filter(({ size }) => {
    bytes += size ?? 0
    return bytes <= INTEGRITY_LIMITS.answerBytes
  })
  const ciphertexts = await write.tx.ciphertext.findMany({
    where: {
      messageRowId: { in: chosen.flatMap(({ messageRowId, fingerprint }) => (fingerprint && messageRowId) || []) },
    },
  })
  const forwards = chosen.map((each): Forward => {
    const ciphertext = ciphertexts.find(({ hash }) => hash === each.fingerprint)?.data
    return {
      ...{ ciphertext, record: each.record ?? undefined, reason: ciphertext ? undefined : reasonOf(each) },
      sequence: each.sequence ?? 0n,
      sentAtMs: each.sentAt.getTime(),
    }
  })
  return { forwards, lacks, more: chosen.length < offered.length }
}

function reasonOf({ read, deleted }: Held): LackReason {
  if (!read) return 'not-held'
  return deleted ? 'deleted' : 'expired'
}

function findHeld({ tx, group }: LaneWrite, wanted: Wanted[], since: number, perRange: number): Promise<Held[]> {
  const hashes = wanted.map(({ hash }) => hash)
  const ranges = JSON.stringify(wanted.flatMap(({ range }) => range ?? []))
  return tx.$queryRaw<Held[]>`
    WITH named AS (
      SELECT r.hash, r.epoch, r.seq, r.signed AS record, r.read, r."messageRowId", r."createdAt", NULL AS exactly
      FROM "IntegrityRecord" r WHERE r.id IN (
        SELECT id FROM "IntegrityRecord" WHERE "groupId" = ${group.id} AND hash = ANY(${hashes}::text[])
        UNION SELECT run.id FROM jsonb_to_recordset(${ranges}::jsonb)
          AS w (author text, period int, "from" int, "to" int),
        LATERAL (
          SELECT id FROM "IntegrityRecord"
          WHERE "groupId" = ${group.id} AND author = w.author AND period = w.period
            AND seq BETWEEN w."from" AND w."to" AND epoch >= ${since}
          ORDER BY seq LIMIT ${perRange}
        ) run
      )
      UNION ALL
      SELECT s.hash, s.epoch, r.seq, r.signed, true, s."messageRowId", s."sentAt", s.hash
      FROM "Sighting" s LEFT JOIN "IntegrityRecord" r USING ("messageRowId")
      WHERE s."groupId" = ${group.id} AND s.hash = ANY(${hashes}::text[])
    )
    SELECT n.hash, n.epoch, n.seq, n.record, n.read, n."messageRowId", m.cursor::bigint AS sequence,
      coalesce(m."sentAt", n."createdAt") AS "sentAt", m."deletedAt" IS NOT NULL AS deleted,
      c.hash AS fingerprint, c.size
    FROM named n
    LEFT JOIN "Message" m ON m.id = n."messageRowId"
    LEFT JOIN LATERAL (
      SELECT hash, length(data) AS size FROM "Ciphertext"
      WHERE "messageRowId" = m.id AND hash = coalesce(n.exactly, hash)
        AND m."keepUntil" > now() AND coalesce(m."disappearsAt" > now(), true)
      LIMIT 1
    ) c ON true
    ORDER BY "sentAt", sequence, n.seq`
}
