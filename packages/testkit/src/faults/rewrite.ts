import {
  create,
  type DescMessage,
  fromBinary,
  type MessageInitShape,
  type MessageShape,
  toBinary,
} from '@bufbuild/protobuf'
import {
  GroupMessageSchema,
  type MessagePage,
  MessagePageSchema,
  NEWEST_FIRST,
  NewestMessagesSchema,
  PageQuerySchema,
} from '@reeve/network/wire'
import { framed, PREFIX_BYTES } from './frames.ts'
import type { MessageFaults } from './message-faults.ts'

/** Asks the relay for a page of group messages, past every fault. */
export type Query = (request: Buffer) => Promise<Buffer>

const OVERTAKEN_FOR_MS = 50

/** The answer that a node with these faults would have given. */
export async function rewriteAnswer(
  { method, request, answer }: { method: string; request: Buffer; answer: Buffer },
  faults: MessageFaults,
  query: Query,
): Promise<Buffer> {
  if (!faults.active || answer.length === 0) return answer
  if (method === 'QueryGroupMessages') {
    return write(MessagePageSchema, await shownPage(read(PageQuerySchema, request), answer, faults, query))
  }
  if (method !== 'GetNewestGroupMessage') return answer

  const newest = read(NewestMessagesSchema, answer)
  for (const each of newest.answers) {
    if (!each.message?.v1) continue
    // This answer has no content to choose by, so the newest message is looked up in full.
    const asked = create(PageQuerySchema, { topic: each.message.v1.groupId, paging: { direction: NEWEST_FIRST } })
    const { messages } = read(MessagePageSchema, await query(write(PageQuerySchema, asked)))
    each.message = messages.find((message) => faults.hiddenForMs(message) === 0)
  }
  return write(NewestMessagesSchema, newest)
}

/** Sends one frame of a message stream never, late, or twice. */
export function rewriteFrame(frame: Buffer, faults: MessageFaults, send: () => void): void {
  const message = faults.active ? read(GroupMessageSchema, frame) : undefined
  const lateMs = message && (faults.hiddenForMs(message) || (faults.suffers('reorder', message) && OVERTAKEN_FOR_MS))
  if (lateMs === Infinity) return
  for (let copies = message && faults.suffers('duplicate', message) ? 2 : 1; copies > 0; copies--) {
    if (lateMs) setTimeout(send, lateMs).unref()
    else send()
  }
}

/** A page of nothing but hidden messages would look like the end of the log, so it gives way to the next. */
async function shownPage(
  asked: MessageShape<typeof PageQuerySchema>,
  answer: Buffer,
  faults: MessageFaults,
  query: Query,
): Promise<MessagePage> {
  const page = read(MessagePageSchema, answer)
  const messages = faults.page(page.messages)
  if (messages.length > 0 || !page.paging?.cursor || !asked.paging) return { ...page, messages }
  const next = { ...asked, paging: { ...asked.paging, cursor: page.paging.cursor } }
  return shownPage(next, await query(write(PageQuerySchema, next)), faults, query)
}

function read<Schema extends DescMessage>(schema: Schema, frame: Buffer): MessageShape<Schema> {
  return fromBinary(schema, frame.subarray(PREFIX_BYTES))
}

function write<Schema extends DescMessage>(schema: Schema, value: MessageInitShape<Schema>): Buffer {
  return framed(toBinary(schema, create(schema, value)))
}
