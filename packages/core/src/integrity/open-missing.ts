import {
  type Conversation,
  checkHeader,
  decodeContent,
  disappearsAfterMs,
  fingerprintOf,
  type Recovery,
  recover,
} from '@reeve/engine'
import type { NetworkMessage } from '@reeve/network'
import { botAuthor } from '../access/actor.ts'
import type { Reader } from '../core.ts'
import type { Gap } from '../gen/prisma/client.ts'
import { noteLeaveRequest } from '../members/leave-requests.ts'
import { type ReadMessage, storeMessages } from '../messages/store-messages.ts'
import { deletionEchoes } from '../sanctions/deletions/echoes.ts'
import { actOnMessages } from '../sync/act-on-messages.ts'
import { markDue } from '../sync/due.ts'
import type { ActiveLane } from '../sync/lane.ts'
import { type InFlight, landMessage, readInFlight } from '../sync/outbox.ts'
import type { LaneWrite } from '../sync/write-lane.ts'
import { noteTraffic } from './note-traffic.ts'

/** Worked through in memory. The conversation has used their keys, and must be stored with them. */
export interface Opened {
  conversation: Conversation
  messages: ReadMessage[]
  refused: Map<NetworkMessage, Exclude<Recovery['kind'], 'message'>>
  /** The bot's own message, whose echo the network withheld. */
  echoed: InFlight | undefined
}

/** Opens those of the items that fill a gap. Any other is left alone, since members' apps may never have shown it. */
export async function openMissing(
  core: Reader,
  lane: ActiveLane,
  items: NetworkMessage[],
  gaps: readonly Gap[],
): Promise<Opened> {
  const opened: Opened = { conversation: lane.conversation, messages: [], refused: new Map(), echoed: undefined }
  const inFlight = await readInFlight(core, lane)
  const deletionEcho = deletionEchoes(core, items)
  const self = { sender: lane.keys.inboxId, senderInstallation: lane.keys.installationId }
  const hashes = new Set(gaps.map(({ hash }) => hash))
  const isWanted = (message: ReadMessage): boolean => {
    if (hashes.has(fingerprintOf(message.ciphertext))) return true
    const verdict = checkHeader(lane.conversation.id, message)
    if (verdict.kind !== 'signed') return false
    const { hash, author, period, seq } = verdict.record
    return (
      hashes.has(hash) || gaps.some((gap) => gap.author === author && gap.period === period && seq <= (gap.seq ?? 0))
    )
  }

  for (const item of items) {
    const { conversation } = opened
    const isInFlight = inFlight !== undefined && fingerprintOf(inFlight.data) === fingerprintOf(item.data)
    const recovery = recover(conversation, item.data)
    const own = recovery.kind === 'keyless' && (isInFlight ? echoOf(inFlight) : await deletionEcho(item))
    const outcome: Recovery = own ? { kind: 'message', conversation, ...own, ...self } : recovery
    if (outcome.kind !== 'message') {
      opened.refused.set(item, outcome.kind)
      continue
    }
    const { messageId, sender, senderInstallation, epoch, content: bytes } = outcome
    const content = decodeContent(bytes)
    const { state } = conversation
    const message = content && {
      ...{ messageId, sender, senderInstallation, epoch, bytes, content, state, floor: undefined },
      ...{
        cursor: item.cursor,
        sentAt: item.sentAt,
        ciphertext: item.data,
        disappearsAfterMs: disappearsAfterMs(state),
      },
    }
    // Stored messages are told apart by their cursors, and a forwarder may give two the same one.
    if (!message || !isWanted(message) || opened.messages.some(({ cursor }) => cursor === item.cursor)) continue
    opened.conversation = outcome.conversation
    opened.messages.push(message)
    if (isInFlight) opened.echoed = inFlight
  }
  return opened
}

/** From here on they are messages like any other: stored once, and acted on once. */
export async function storeOpened(
  write: LaneWrite,
  { messages: opened, echoed }: Opened,
  forwardedBy?: string,
): Promise<void> {
  if (opened.length === 0) return
  const { tx, lane, audit, wake } = write
  const messages = opened.map((message) => ({ ...message, recovered: forwardedBy !== undefined }))
  const fresh = await storeMessages(write, messages)
  await noteTraffic(write, messages, fresh)
  if (echoed) await landMessage(write, echoed, 'done')
  for (const message of fresh) await noteLeaveRequest(write, message)
  if (fresh.length > 0) await actOnMessages(write, fresh)

  // The lane is not running now, and may have been given work.
  await markDue(tx, { id: lane.id })
  wake.push(['lane', lane.id])
  if (!forwardedBy || fresh.length === 0) return
  const what = fresh.length === 1 ? 'a message' : `${fresh.length} messages`
  const summary = `Recovered ${what} that the network had not shown the bot.`
  audit.push({ author: botAuthor(lane.bot), action: 'message.recovered', subject: forwardedBy, summary })
}

/** A request to leave also stops the lane, which only reading it from the network does. */
function echoOf({ message, epoch }: InFlight): (NonNullable<InFlight['message']> & { epoch: bigint }) | undefined {
  return message && decodeContent(message.content)?.kind !== 'leave-request' ? { ...message, epoch } : undefined
}
