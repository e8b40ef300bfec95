import { type Digest, INTEGRITY_LIMITS } from '@reeve/engine'
import { MINUTE_MS } from '../durations.ts'
import type { IntegritySignal, Witness } from '../gen/prisma/client.ts'
import type { LaneWrite } from '../sync/write-lane.ts'
import { compareState } from './compare-state.ts'
import { openGaps } from './gaps.ts'
import { hastenDigests } from './pace.ts'
import { joinedEpochOf } from './peers.ts'

/** For a lane that has read all that the network shows it. What a witness saw beyond that is missing. */
export async function hearDigest(write: LaneWrite, { sender, body }: IntegritySignal, digest: Digest): Promise<void> {
  const { tx, group } = write
  const witness = await tx.witness.findUnique({ where: { groupId_inboxId: { groupId: group.id, inboxId: sender } } })
  if (!witness || witness.fellow) return
  await compareSightings(write, witness, digest)

  const { epoch, epochAuthenticator, after, upTo, resendAfter } = digest
  const now = Date.now()
  const missesDigest = after > witness.heardUpTo
  const mayRewind = (witness.rewoundAt?.getTime() ?? 0) < now - MINUTE_MS
  const rewinds = resendAfter !== undefined && resendAfter < witness.toldUpTo && mayRewind
  await tx.witness.update({
    where: { id: witness.id },
    data: {
      ...(await compareState(write, witness, { epoch: String(epoch), epochAuthenticator })),
      ...{ missesDigest, heardUpTo: missesDigest ? witness.heardUpTo : upTo, digest: body },
      ...(rewinds && { toldUpTo: resendAfter, rewoundAt: new Date(now) }),
    },
    select: { id: true },
  })
  // A first digest is answered, since the witness will have dropped whatever came before it named this bot.
  if (missesDigest || resendAfter !== undefined || !witness.heardAt) await hastenDigests(write, { only: sender })
}

async function compareSightings(write: LaneWrite, witness: Witness, digest: Digest): Promise<void> {
  const { tx, lane, group } = write
  if (digest.sightings.length === 0) return
  const now = Date.now()
  const joinedEpoch = await joinedEpochOf(tx, group.id, lane.keys.inboxId)
  const shared = await tx.$queryRaw<{ hash: string }[]>`
    WITH seen AS (
      SELECT hash, "messageRowId" FROM "Sighting"
      WHERE "groupId" = ${group.id} AND hash = ANY(${digest.sightings.map(({ hash }) => hash)}::text[])
    ), marked AS (
      UPDATE "Message" m SET witnessed = true FROM seen WHERE m.id = seen."messageRowId" AND NOT m.witnessed
    )
    SELECT hash FROM seen`
  const seen = new Set(shared.map(({ hash }) => hash))

  const missing = digest.sightings.filter(
    ({ hash, sequence, epoch, sentAtMs }) =>
      !seen.has(hash) &&
      sequence > witness.sinceSequence &&
      epoch >= joinedEpoch &&
      sentAtMs > now - INTEGRITY_LIMITS.giveUpMs,
  )
  await openGaps(
    write,
    missing.map(({ hash, sequence, sentAtMs }) => ({
      hash,
      sequence,
      namedBy: witness.inboxId,
      sentAt: new Date(Math.min(sentAtMs, now)),
    })),
  )
}
