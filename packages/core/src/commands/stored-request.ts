import { decodeGroupState, encodeGroupState, type GroupState } from '@reeve/engine'
import type { Core } from '../core.ts'
import type { ChatCommand } from '../gen/prisma/client.ts'
import { places } from '../vault/places.ts'
import { decodeJson, encodeJson } from '../vault/stored-json.ts'
import type { Command } from './parse-command.ts'

export interface Request {
  command: Command
  /** The id of the message that it answers. */
  replyTo: string | undefined
  /** The group as it was when the command was read there. Absent for a DM. */
  state: GroupState | undefined
}

type Place = Pick<ChatCommand, 'groupId' | 'messageId'>

export function sealRequest({ vault }: Core, place: Place, { state, ...request }: Request): Uint8Array<ArrayBuffer> {
  const json = encodeJson({ ...request, state: state && Buffer.from(encodeGroupState(state)).toString('base64') })
  return vault.seal(json, places.command(place.groupId, place.messageId))
}

export function openRequest({ vault }: Core, place: Place, sealed: Uint8Array): Request {
  const json = vault.open(sealed, places.command(place.groupId, place.messageId))
  const { state, ...request }: Omit<Request, 'state'> & { state?: string } = decodeJson(json)
  return { ...request, state: state ? decodeGroupState(Buffer.from(state, 'base64')) : undefined }
}
