import { fromBinary } from '@bufbuild/protobuf'
import { fromHex, toHex } from '../bytes.ts'
import { HistorySchema } from '../gen/stored_pb.ts'
import { asInboxId, installationIdOf } from '../ids.ts'
import { encode } from '../protobuf.ts'
import { requireFormat, STORED_FORMAT } from '../stored-format.ts'
import { assembleHistory, type InboxHistory } from './history.ts'
import type { Identifier } from './identifier.ts'

export function encodeHistory({ inboxId, associations, usedSignatures, revisions }: InboxHistory): Uint8Array {
  return encode(HistorySchema, {
    format: STORED_FORMAT,
    inboxId,
    recovery: associations.recovery,
    members: [...associations.members].map(([key, association]) => ({ key, ...association })),
    usedSignatures: [...usedSignatures].map(fromHex),
    revisions: revisions.map(({ sequenceId, installations }) => ({
      sequenceId,
      installations: installations.map(fromHex),
    })),
  })
}

export function decodeHistory(bytes: Uint8Array): InboxHistory {
  const stored = fromBinary(HistorySchema, bytes)
  requireFormat(stored, 'inbox history')
  const members = stored.members.map(
    ({ key, addedBy, chainId }) =>
      [key as Identifier, { addedBy: addedBy as Identifier | undefined, chainId }] as const,
  )
  return assembleHistory({
    inboxId: asInboxId(stored.inboxId),
    associations: { recovery: stored.recovery as Identifier | undefined, members: new Map(members) },
    usedSignatures: new Set(stored.usedSignatures.map(toHex)),
    revisions: stored.revisions.map(({ sequenceId, installations }) => ({
      sequenceId,
      installations: installations.map(installationIdOf),
    })),
  })
}
