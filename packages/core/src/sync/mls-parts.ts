import { type Conversation, changedParts, fromParts, toHex } from '@reeve/engine'
import type { Cursor } from '@reeve/network'
import type { Core, Reader } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { places } from '../vault/places.ts'

export async function readConversation(
  core: Reader,
  lane: { id: string; version: number; cursor: string },
): Promise<Conversation | undefined> {
  const cached = core.conversations.get(lane.id)
  if (cached?.version === lane.version) return cached.conversation

  const rows = await core.db.mlsPart.findMany({ where: { laneId: lane.id } })
  if (rows.length === 0) return undefined
  const conversation = fromParts(
    new Map(rows.map(({ key, data }) => [key, core.vault.open(data, places.mlsPart(lane.id, key))])),
  )
  core.conversations.set(lane.id, { version: lane.version, cursor: lane.cursor as Cursor, conversation })
  return conversation
}

/** Writes only the parts that differ. With no `before`, it replaces whatever was there. */
export async function writeParts(
  { vault }: Core,
  tx: Transaction,
  laneId: string,
  before: Conversation | undefined,
  after: Conversation,
): Promise<void> {
  const { put, remove } = changedParts(before, after)
  if (!before) await tx.mlsPart.deleteMany({ where: { laneId } })
  if (put.size + remove.length === 0) return

  const sealed = Array.from(put, ([key, data]) => vault.seal(data, places.mlsPart(laneId, key)))
  await tx.$executeRaw`
    WITH removed AS (DELETE FROM "MlsPart" WHERE "laneId" = ${laneId} AND key = ANY(${remove}::text[]))
    INSERT INTO "MlsPart" ("laneId", key, data)
    SELECT ${laneId}, * FROM unnest(${[...put.keys()]}::text[], ${sealed}::bytea[])
    ON CONFLICT ("laneId", key) DO UPDATE SET data = excluded.data`
}

export function epochColumns({ epoch, epochAuthenticator }: Conversation): {
  epoch: string
  epochAuthenticator: string
} {
  return { epoch: String(epoch), epochAuthenticator: toHex(epochAuthenticator) }
}
