import { countable, fingerprintOf } from '@reeve/engine'
import { sequenceOf } from '@reeve/network'
import type { ReadMessage, StoredMessage } from '../messages/store-messages.ts'
import type { LaneWrite } from '../sync/write-lane.ts'
import { closeGaps } from './gaps.ts'
import { keepCiphertexts, withRows } from './kept-messages.ts'
import { hastenDigests } from './pace.ts'

/**
 * After messages or a commit were read and stored. It takes repeats too, since a message sealed twice has two
 * ciphertexts.
 */
export async function noteTraffic(
  write: LaneWrite,
  read: readonly ReadMessage[],
  fresh: readonly StoredMessage[],
): Promise<void> {
  const { tx, group } = write
  if (!group.witnessed) return
  const witnesses = await hastenDigests(write, { awaitsOne: true })
  if (read.length === 0 || witnesses.every(({ fellow }) => fellow)) return

  const messages = await withRows(write, read, fresh)
  const sightings = messages.map((message) => ({
    groupId: group.id,
    hash: fingerprintOf(message.ciphertext),
    sequence: sequenceOf(message.cursor),
    epoch: countable(message.epoch),
    sentAt: message.sentAt,
    messageRowId: message.rowId,
  }))
  await tx.sighting.createMany({ data: sightings, skipDuplicates: true })
  await keepCiphertexts(write, messages)
  await tx.$executeRaw`
    WITH closed AS (
      DELETE FROM "Gap" WHERE "groupId" = ${group.id} AND hash = ANY(${sightings.map(({ hash }) => hash)}::text[])
      RETURNING "groupId", hash
    )
    UPDATE "Message" m SET witnessed = true FROM closed JOIN "Sighting" s USING ("groupId", hash)
    WHERE m.id = s."messageRowId"`
}

/** The bot has stopped waiting for these ciphertexts of its own. It does not miss them, though a witness saw them. */
export async function noteUnechoed(write: LaneWrite, hashes: string[]): Promise<void> {
  const { tx, group } = write
  if (!group.witnessed || hashes.length === 0) return
  // With no place on the network, they are not looked for by a witness who is told of them.
  const nowhere = { groupId: group.id, sequence: 0n, epoch: 0, sentAt: new Date() }
  await tx.sighting.createMany({ data: hashes.map((hash) => ({ ...nowhere, hash })), skipDuplicates: true })
  await closeGaps(write, hashes)
}
