import { asInboxId, type Conversation, INTEGRITY_LIMITS, signDigest } from '@reeve/engine'
import type { Witness } from '../gen/prisma/client.ts'
import type { LaneWrite } from '../sync/write-lane.ts'
import { WITNESS_PACE } from './pace.ts'
import { joinedEpochOf, sendSignals } from './peers.ts'

const DIGESTS_AT_ONCE = 10
const LONGEST_STREAK = 5

/** Sends each witness that is due what the bot has seen since the last digest. */
export async function tellWitnesses(write: LaneWrite, conversation: Conversation): Promise<void> {
  const { tx, group } = write
  const now = Date.now()
  for (const witness of await tx.witness.findMany({
    where: { groupId: group.id, fellow: false, dueAt: { lte: new Date(now) } },
  })) {
    const isOverdue = (witness.heardAt?.getTime() ?? 0) < now - WITNESS_PACE.heartbeatMs - WITNESS_PACE.silentMs
    const awaitedSince = witness.awaitedSince ?? (isOverdue ? new Date(now) : null)
    const remindAt = awaitedSince ? awaitedSince.getTime() + WITNESS_PACE.remindMs : Infinity
    const told = conversation.state.members.has(asInboxId(witness.inboxId))
      ? await tell(write, conversation, witness, witness.missesDigest || remindAt <= now)
      : { upTo: witness.toldUpTo, more: false }

    const isStreak = witness.toldAt !== null && witness.toldAt.getTime() > now - WITNESS_PACE.quietMs
    const dueAt = told.more ? now : Math.min(now + WITNESS_PACE.heartbeatMs, remindAt > now ? remindAt : Infinity)
    await tx.witness.update({
      where: { id: witness.id },
      data: {
        ...{ awaitedSince, toldAt: new Date(now), toldUpTo: told.upTo, dueAt: new Date(dueAt) },
        streak: isStreak ? Math.min(witness.streak + 1, LONGEST_STREAK) : 0,
      },
      select: { id: true },
    })
  }
}

async function tell(
  write: LaneWrite,
  { id }: Conversation,
  { inboxId, toldUpTo, heardUpTo }: Witness,
  asksAgain: boolean,
): Promise<{ upTo: bigint; more: boolean }> {
  const { tx, lane, group } = write
  const { sightingsPerDigest } = INTEGRITY_LIMITS
  // The lane may have read on since it was loaded. Under the group's lock, its row and the sightings belong together.
  const { epoch, epochAuthenticator } = await tx.lane.findUniqueOrThrow({ where: { id: lane.id } })
  const rows = await tx.sighting.findMany({
    where: { groupId: group.id, id: { gt: toldUpTo }, epoch: { gte: await joinedEpochOf(tx, group.id, inboxId) } },
    orderBy: { id: 'asc' },
    take: sightingsPerDigest * DIGESTS_AT_ONCE,
  })

  const digests: Uint8Array[] = []
  let upTo = toldUpTo
  for (let at = 0; at === 0 || at < rows.length; at += sightingsPerDigest) {
    const sightings = rows.slice(at, at + sightingsPerDigest).map((row) => ({ ...row, sentAtMs: row.sentAt.getTime() }))
    const after = upTo
    upTo = sightings.at(-1)?.id ?? after
    const resendAfter = asksAgain ? heardUpTo : undefined
    digests.push(
      signDigest(
        { group: id, epoch: BigInt(epoch), epochAuthenticator, after, upTo, sightings, resendAfter },
        lane.keys,
      ),
    )
  }
  await sendSignals(write, { kind: 'DIGEST', peer: inboxId }, digests)
  return { upTo, more: rows.length === sightingsPerDigest * DIGESTS_AT_ONCE }
}
