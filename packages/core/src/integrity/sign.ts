import {
  asInstallationId,
  belongsInGraph,
  bodyDigestOf,
  countable,
  decodeContent,
  INTEGRITY_LIMITS,
  type Link,
  nextPosition,
  type GraphPosition,
  storedRecord,
  withHeader,
} from '@reeve/engine'
import type { Core } from '../core.ts'
import { bytesColumn } from '../database/columns.ts'
import type { IntegrityRecord } from '../gen/prisma/client.ts'
import type { ActiveLane } from '../sync/lane.ts'
import type { LaneWrite } from '../sync/write-lane.ts'
import { joinedEpochOf } from './peers.ts'

export interface Signed {
  content: Uint8Array
  /** For the transaction that puts the message in the outbox, which the lane's fence lets only one signer reach. */
  store?(write: LaneWrite): Promise<void>
}

/** Gives a group's content message its header. One that must be sealed again gets the same bytes as before. */
export async function signOutgoing(
  core: Core,
  lane: ActiveLane,
  content: Uint8Array,
  idempotencyKey: string,
): Promise<Signed> {
  const decoded = lane.isDm ? undefined : decodeContent(content)
  if (!decoded || !belongsInGraph(decoded)) return { content }
  const { groupId, keys: installation, conversation } = lane
  const draft = { content, idempotencyKey, installation }

  const earlier = await core.db.integrityRecord.findFirst({
    where: { bodyDigest: bodyDigestOf(draft), groupId, author: installation.installationId },
  })
  if (earlier)
    return { content: withHeader(conversation.id, draft, storedRecord(conversation.id, earlier.signed)).content }

  const signed = withHeader(conversation.id, draft, await choosePosition(core, lane))
  const { hash, author, period, seq, epoch, bodyDigest, parents, bytes } = signed.record
  return {
    content: signed.content,
    async store({ tx }) {
      await tx.$executeRaw`
        WITH cited AS (
          UPDATE "IntegrityRecord" SET cited = true
          WHERE "groupId" = ${groupId} AND hash = ANY(${parents.map((parent) => parent.hash)}::text[])
        )
        INSERT INTO "IntegrityRecord" ("groupId", hash, author, "inboxId", period, seq, epoch, "bodyDigest", signed, missing)
        VALUES (${groupId}, ${hash}, ${author}, ${installation.inboxId}, ${period}, ${seq}, ${epoch}, ${bodyDigest}, ${bytesColumn(bytes)}, '{}')`
    },
  }
}

/** The one place that chooses the number which a bot signs next. */
async function choosePosition({ db }: Core, { groupId, keys, conversation }: ActiveLane): Promise<GraphPosition> {
  const [last, heads, joinedEpoch] = await Promise.all([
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
  ])
  return nextPosition({
    epoch: countable(conversation.epoch),
    last: last ? linkOf(last) : undefined,
    startsAfresh: last !== null && last.epoch < joinedEpoch,
    heads: heads.map(linkOf),
  })
}

function linkOf(row: IntegrityRecord): Link {
  return { ...row, author: asInstallationId(row.author) }
}
