import { fromBinary } from '@bufbuild/protobuf'
import { fromHex } from '../bytes.ts'
import { GroupStateSchema } from '../gen/stored_pb.ts'
import { asInboxId, installationIdOf } from '../ids.ts'
import { encode } from '../protobuf.ts'
import { requireFormat, STORED_FORMAT } from '../stored-format.ts'
import type { GroupState } from './group-state.ts'
import { decodeSections, encodeSections } from './state-codec.ts'

export function encodeGroupState(state: GroupState): Uint8Array {
  return encode(GroupStateSchema, {
    format: STORED_FORMAT,
    ...encodeSections(state),
    devices: [...state.devices].map(([inboxId, devices]) => ({ inboxId, installations: devices.map(fromHex) })),
  })
}

export function decodeGroupState(bytes: Uint8Array): GroupState {
  const stored = fromBinary(GroupStateSchema, bytes)
  requireFormat(stored, 'group state')
  const charter = decodeSections(stored)
  if (!charter) throw new Error('The stored group state is damaged.')
  const devices = stored.devices.map(
    ({ inboxId, installations }) => [asInboxId(inboxId), installations.map(installationIdOf)] as const,
  )
  return { ...charter, devices: new Map(devices) }
}
