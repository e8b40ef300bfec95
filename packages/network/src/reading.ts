import { type CallOptions, Code, ConnectError } from '@connectrpc/connect'
import { type ConversationId, fromHex, type InstallationId, toHex } from '@reeve/engine'
import { batches } from './batches.ts'
import type { Caller } from './caller.ts'
import type { Services } from './connection.ts'
import { type Cursor, cursorAt, isAfter, sequenceOf } from './cursor.ts'
import type { Paging } from './gen/mls_pb.ts'
import { CLIENT_LIMITS, NODE_LIMITS, OLDEST_FIRST } from './limits.ts'
import type { NetworkMessage, NetworkWelcome, Page } from './network.ts'
import { ifImplemented, untrusted } from './network-error.ts'

export function fetchMessages(caller: Caller, id: ConversationId, after: Cursor): Promise<Page<NetworkMessage>> {
  return fetchPage(caller, id, after, { data: new Uint8Array() }, async ({ mls }, query, options) => {
    const { messages, paging } = await mls.queryGroupMessages(query, options)
    const entries = messages.map(({ v1 }) => v1 && { ...v1, topic: v1.groupId, body: { data: v1.data } })
    return { entries, paging }
  })
}

export function fetchWelcomes(caller: Caller, id: InstallationId, after: Cursor): Promise<Page<NetworkWelcome>> {
  const unreadable: Pick<NetworkWelcome, 'welcome'> = { welcome: undefined }
  return fetchPage(caller, id, after, unreadable, async ({ mls }, query, options) => {
    const { welcomes, paging } = await mls.queryWelcomeMessages(query, options)
    const entries = welcomes.map(({ kind }) => {
      if (!kind.case) return undefined
      const { id, createdNs, installationKey, hpkePublicKey, algorithm, data, metadata } = kind.value
      const body = kind.case === 'v1' ? { welcome: { hpkePublicKey, algorithm, data, metadata } } : unreadable
      return { id, createdNs, topic: installationKey, body }
    })
    return { entries, paging }
  })
}

export function newestCursors(
  caller: Caller,
  ids: readonly ConversationId[],
): Promise<Map<ConversationId, Cursor> | undefined> {
  return ifImplemented(async () => {
    const newest = new Map<ConversationId, Cursor>()
    for (const batch of batches(new Set(ids), CLIENT_LIMITS.lookups)) {
      await caller.query(async ({ mls }, options) => {
        const { answers } = await mls.getNewestGroupMessage({ groupIds: batch.map((id) => fromHex(id)) }, options)
        if (answers.length !== batch.length) throw untrusted('the wrong number of newest messages')
        for (const [i, id] of batch.entries()) {
          const message = answers[i]?.message?.v1
          if (message && toHex(message.groupId) !== id) throw untrusted("another group's newest message")
          if (message) newest.set(id, cursorAt(message.id))
        }
      })
    }
    return newest
  })
}

interface Answer<Body> {
  /** Undefined stands for an entry of a kind that we do not know, whose id we therefore cannot read. */
  entries: ({ id: bigint; createdNs: bigint; topic: Uint8Array; body: Body } | undefined)[]
  paging: Paging | undefined
}
type Query = { topic: Uint8Array; paging: Omit<Paging, '$typeName' | '$unknown'> }
type Placed<Body> = Body & { cursor: Cursor; sentAt: Date }

function fetchPage<Body>(
  caller: Caller,
  topic: string,
  after: Cursor,
  unreadable: Body,
  ask: (services: Services, query: Query, options: CallOptions) => Promise<Answer<Body>>,
): Promise<Page<Placed<Body>>> {
  const paging = { direction: OLDEST_FIRST, cursor: sequenceOf(after), limit: Number(NODE_LIMITS.pageSize) }
  return caller.query(async (services, options) => {
    const answer = await ask(services, { topic: fromHex(topic), paging }, options).catch((error: unknown) => {
      // Anyone can append huge messages. Read one at a time, they cannot hold the cursor.
      if (suggestsHugePage(error)) paging.limit = 1
      throw error
    })

    const items: Placed<Body>[] = []
    const isNew = (cursor: Cursor) => isAfter(cursor, items.at(-1)?.cursor ?? after)
    for (const entry of answer.entries) {
      if (!entry) continue
      const cursor = cursorAt(entry.id)
      if (toHex(entry.topic) !== topic) throw untrusted('an entry that belongs elsewhere')
      if (!isNew(cursor)) throw untrusted('a page that goes backwards')
      items.push({ ...entry.body, cursor, sentAt: new Date(Number(entry.createdNs / 1_000_000n)) })
    }

    const end = cursorAt(answer.paging?.cursor ?? 0n)
    if (answer.entries.includes(undefined) && isNew(end)) items.push({ ...unreadable, cursor: end, sentAt: new Date() })
    return { items, more: items.length > 0 && (isAfter(end, after) || answer.entries.length >= paging.limit) }
  })
}

function suggestsHugePage(error: unknown): boolean {
  const { code, rawMessage } = ConnectError.from(error)
  return code === Code.DeadlineExceeded || (code === Code.ResourceExhausted && rawMessage.includes('larger than'))
}
