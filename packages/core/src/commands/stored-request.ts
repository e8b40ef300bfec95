import { decodeGroupState, encodeGroupState, type GroupState } from '@reeve/engine'
import type { Core } from '../core.ts'
import type { ChatCommand } from '../gen/prisma/client.ts'
import { places } from '../vault/places.ts'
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
  const json = JSON.stringify({ ...request, state: state && Buffer.from(encodeGroupState(state)).toString('base64') })
  return vault.seal(Buffer.from(json), places.command(place.groupId, place.messageId))
}

export function openRequest({ vault }: Core, place: Place, sealed: Uint8Array): Request {
  const json = Buffer.from(vault.open(sealed, places.command(place.groupId, place.messageId))).toString()
  const { state, ...request }: Omit<Request, 'state'> & { state?: string } = JSON.parse(json)
  return { ...request, state: state ? decodeGroupState(Buffer.from(state, 'base64')) : undefined }
}
