import {
  asInstallationId,
  belongsInGraph,
  bodyDigestOf,
  countable,
  decodeContent,
  INTEGRITY_LIMITS,
  type Link,
  nextPosition,
  type SignedRecord,
  storedRecord,
  type Vantage,
  withHeader,
} from '@reeve/engine'
import type { Core } from '../core.ts'
import { bytesColumn } from '../database/columns.ts'
import type { IntegrityRecord } from '../gen/prisma/client.ts'
import type { ActiveLane } from '../sync/lane.ts'
import type { LaneWrite } from '../sync/write-lane.ts'
import { joinedEpochOf } from './peers.ts'

interface Draft {
  content: Uint8Array
  idempotencyKey: string
}

/** For the transaction that stores the sealed messages, which the lane's fence lets only one signer reach. */
type Store = (write: LaneWrite) => Promise<void>

export async function signOutgoing(
  core: Core,
  lane: ActiveLane,
  content: Uint8Array,
  idempotencyKey: string,
): Promise<{ content: Uint8Array; store: Store }> {
  const decoded = lane.isDm ? undefined : decodeContent(content)
  const { signed, store } = await signAll(
    core,
    lane,
    decoded && belongsInGraph(decoded) ? [{ content, idempotencyKey }] : [],
  )
  return { content: signed[0]?.content ?? content, store }
}

/**
 * Gives a group's content messages their headers, in order. One that must be sealed again gets the same bytes as
 * before. Every content message must come through here, or other bots will see a dropped header.
 */
export async function signAll<Item extends Draft>(
  core: Core,
  lane: ActiveLane,
  items: Item[],
): Promise<{ signed: Item[]; store: Store }> {
  const records: SignedRecord[] = []
  const store: Store = (write) => storeOwnRecords(write, records)
  if (items.length === 0) return { signed: [], store }

  const { groupId, keys: installation, conversation } = lane
  const digests = items.map((item) => bodyDigestOf({ ...item, installation }))
  let [vantage, earlier] = await Promise.all([
    vantageOf(core, lane),
    core.db.integrityRecord.findMany({
      where: { bodyDigest: { in: digests }, groupId, author: installation.installationId },
    }),
  ])
  const signed = items.map((item, at) => {
    const before = earlier.find(({ bodyDigest }) => bodyDigest === digests[at])
    const position = before ? storedRecord(conversation.id, before.signed) : nextPosition(vantage)
    const { content, record } = withHeader(conversation.id, { ...item, installation }, position)
    if (!before) {
      records.push(record)
      const heads = vantage.heads.filter(({ hash }) => !record.parents.some((parent) => parent.hash === hash))
      vantage = { ...vantage, heads, last: record, startsAfresh: false }
    }
    return { ...item, content }
  })
  return { signed, store }
}

/** The one place that decides which number a bot signs next. */
async function vantageOf({ db }: Core, { id, groupId, keys, conversation }: ActiveLane): Promise<Vantage> {
  const [last, heads, joinedEpoch, { freshEpoch }] = await Promise.all([
    db.integrityRecord.findFirst({
      where: { groupId, author: keys.installationId },
      orderBy: [{ period: 'desc' }, { seq: 'desc' }],
    }),
    db.integrityRecord.findMany({
      where: { groupId, cited: false, read: true },
      orderBy: { id: 'asc' },
      take: INTEGRITY_LIMITS.parents,
    }),
    joinedEpochOf(db, groupId, keys.inboxId),
    db.lane.findUniqueOrThrow({ where: { id }, select: { freshEpoch: true } }),
  ])
  return {
    epoch: countable(conversation.epoch),
    last: last ? linkOf(last) : undefined,
    startsAfresh: last !== null && last.epoch < Math.max(joinedEpoch, freshEpoch),
    heads: heads.map(linkOf),
  }
}

async function storeOwnRecords({ tx, lane }: LaneWrite, records: SignedRecord[]): Promise<void> {
  if (records.length === 0) return
  const { groupId, keys } = lane
  await tx.integrityRecord.createMany({
    data: records.map(({ hash, author, period, seq, epoch, bodyDigest, bytes }) => ({
      ...{ groupId, hash, author, period, seq, epoch, bodyDigest },
      inboxId: keys.inboxId,
      signed: bytesColumn(bytes),
      missing: [],
    })),
  })
  const cited = records.flatMap(({ parents }) => parents.map(({ hash }) => hash))
  if (cited.length > 0) {
    await tx.integrityRecord.updateMany({ where: { groupId, hash: { in: cited } }, data: { cited: true } })
  }
}

function linkOf(row: IntegrityRecord): Link {
  return { ...row, author: asInstallationId(row.author) }
}
