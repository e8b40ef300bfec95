import { hash } from 'node:crypto'
import { concat, fromHex, sameBytes, toHex, utf8 } from '../bytes.ts'
import { CheckpointSchema, type Position as PositionMessage, UpdateSchema } from '../gen/roster_pb.ts'
import { inboxIdFor, recoverWallet, signWithWallet } from '../identity/wallet.ts'
import { asInboxId, type InboxId } from '../ids.ts'
import { decode, encode } from '../protobuf.ts'
import { type RosterEvent, singleEvents } from './events.ts'
import { ROSTER_FORMAT, ROSTER_LIMITS } from './limits.ts'

/** An update's place in its author's chain. */
export interface Position {
  author: InboxId
  seq: number
  id: string
}

export interface Checkpoint {
  number: number
  /** The id of the checkpoint before, or of the first update. */
  previous: string
  clock: number
  /** How many events its signers held, void ones too. It orders rival proposals. */
  seen: number
  /** The last update that it seals, for each author who wrote since the checkpoint before. */
  heads: Position[]
  admins: InboxId[]
  /** A digest of the name, members and admins. */
  state: string
}

/** The updates, up to its checkpoint's clock, that a snapshot stands for. */
interface Coverage {
  events: number
  /** Each author's last. */
  tips: Position[]
}

/** Ids and the salt are hex. */
export interface UpdateFields {
  chatId: string
  author: InboxId
  nonce: bigint
  seq: number
  clock: number
  parents: readonly string[]
  events: readonly RosterEvent[]
  checkpoint?: Checkpoint | undefined
  salt?: string | undefined
  covers?: Coverage | undefined
}

export interface SignedBytes {
  bytes: Uint8Array
  signature: Uint8Array
}

export interface Update extends UpdateFields, SignedBytes {
  id: string
}

/** A checkpoint's state, written out and signed by one of its admins. It has an update's form, and is in no chain. */
export interface Snapshot extends Update {
  checkpoint: Checkpoint
  covers: Coverage
}

export function isSnapshot(update: Update): update is Snapshot {
  return update.seq === 0 && update.checkpoint !== undefined && update.covers !== undefined
}

export interface RosterSigner {
  inboxId: InboxId
  /** Of the wallet that created the inbox. */
  walletKey: Uint8Array
  nonce: bigint
}

export function digest(tag: string, bytes: Uint8Array): string {
  return hash('sha256', concat(utf8(`reeve/roster/${ROSTER_FORMAT}/${tag}\n`), bytes))
}

export function encodeUpdate({
  chatId,
  author,
  parents,
  events,
  checkpoint,
  salt,
  covers,
  ...numbers
}: UpdateFields): Uint8Array {
  return encode(UpdateSchema, {
    format: ROSTER_FORMAT,
    chatId: fromHex(chatId),
    author: fromHex(author),
    nonce: numbers.nonce,
    seq: numbers.seq,
    clock: numbers.clock,
    parents: parents.map(fromHex),
    events: events.map(({ type, members = [], name, data = '' }) => {
      return { type, members: members.map(fromHex), name, data: fromHex(data) }
    }),
    checkpoint: checkpoint && checkpointMessage(checkpoint),
    salt: fromHex(salt ?? ''),
    covers: covers && { events: covers.events, tips: covers.tips.map(positionMessage) },
  })
}

/** Without checking anything. Undefined for bytes that are no update. */
export function decodeUpdate({ bytes, signature }: SignedBytes): Update | undefined {
  const message = decode(UpdateSchema, bytes)
  if (message?.format !== ROSTER_FORMAT) return undefined
  const { nonce, seq, clock, checkpoint, salt, covers } = message
  return {
    ...{ id: digest('update', bytes), bytes, signature, nonce, seq, clock },
    chatId: toHex(message.chatId),
    author: asInboxId(toHex(message.author)),
    parents: message.parents.map(toHex),
    events: message.events.map(({ type, members, name, data }) => ({
      type,
      ...(members.length > 0 && { members: members.map(toHex) }),
      ...(name !== '' && { name }),
      ...(data.length > 0 && { data: toHex(data) }),
    })),
    checkpoint: checkpoint && {
      number: checkpoint.number,
      previous: toHex(checkpoint.previous),
      clock: checkpoint.clock,
      seen: checkpoint.seen,
      heads: checkpoint.heads.map(readPosition),
      admins: checkpoint.admins.map((admin) => asInboxId(toHex(admin))),
      state: toHex(checkpoint.state),
    },
    salt: salt.length > 0 ? toHex(salt) : undefined,
    covers: covers && { events: covers.events, tips: covers.tips.map(readPosition) },
  }
}

/** All the checks that need neither the log nor the signature, cheapest first. A string says why it is refused. */
export function readUpdate(signed: SignedBytes, chatId: string): Update | string {
  const { updateBytes, snapshotBytes, eventsPerUpdate, parents } = ROSTER_LIMITS
  const update = signed.bytes.length <= snapshotBytes ? decodeUpdate(signed) : undefined
  if (update?.chatId === chatId && isSnapshot(update)) return update
  if (signed.bytes.length > updateBytes) return `It is over the limit of ${updateBytes} bytes.`
  if (!update || update.covers) return `It is not an update of format ${ROSTER_FORMAT}.`
  if (update.chatId !== chatId) return 'It was signed for another roster.'
  if (countEvents(update) > eventsPerUpdate) return `It is over the limit of ${eventsPerUpdate} events.`
  if (update.parents.length > parents) return `It is over the limit of ${parents} parents.`
  if (update.events.length > 0 === (update.checkpoint !== undefined))
    return 'It must hold either events or a checkpoint.'
  if (Math.max(update.checkpoint?.number ?? 0, update.seq) > update.clock) return 'Its numbers run ahead of its clock.'
  if (!sameBytes(encodeUpdate(update), signed.bytes)) return 'It is not in canonical form.'
  const isFirst = update.seq === 1 && update.clock === 1 && chatIdOf(update) === chatId && !update.checkpoint
  if (update.parents.length === 0 && !isFirst) return 'It cites no parent, and is not the first update of this roster.'
  return update
}

export function countEvents({ events }: Pick<Update, 'events'>): number {
  return singleEvents(events).length
}

/** It covers the whole of the first update, so a roster cannot have two. */
export function chatIdOf(first: UpdateFields): string {
  return digest('chat', encodeUpdate({ ...first, chatId: '' }))
}

export function checkpointId(checkpoint: Checkpoint): string {
  return digest('checkpoint', encode(CheckpointSchema, checkpointMessage(checkpoint)))
}

export function signUpdate(signer: RosterSigner, given: Omit<UpdateFields, 'author' | 'nonce'>): Update {
  const fields = { ...given, author: signer.inboxId, nonce: signer.nonce }
  const bytes = encodeUpdate(fields)
  const id = digest('update', bytes)
  return { ...fields, id, bytes, signature: signWithWallet(signer.walletKey, signedText(id)) }
}

/** Needs no network: an inbox id is a hash of the wallet that created it and the nonce. */
export function isAuthentic({ id, author, nonce, signature }: Update): boolean {
  const wallet = recoverWallet(signedText(id), signature)
  // A signature has other spellings that also recover. Allowing one lets an export show every changed byte.
  const isPlain = (signature[64] === 27 || signature[64] === 28) && wallet && sameBytes(wallet.canonical, signature)
  return isPlain ? inboxIdFor(wallet.address, nonce) === author : false
}

function signedText(id: string): string {
  return `Reeve roster update ${id}`
}

type PositionBytes = Pick<PositionMessage, 'author' | 'seq' | 'id'>

export function positionMessage({ author, seq, id }: Position): PositionBytes {
  return { author: fromHex(author), seq, id: fromHex(id) }
}

export function readPosition({ author, seq, id }: PositionBytes): Position {
  return { author: asInboxId(toHex(author)), seq, id: toHex(id) }
}

function checkpointMessage({ previous, heads, admins, state, ...numbers }: Checkpoint) {
  return {
    ...numbers,
    previous: fromHex(previous),
    heads: heads.map(positionMessage),
    admins: admins.map(fromHex),
    state: fromHex(state),
  }
}
