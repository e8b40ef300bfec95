import { fromBinary, type MessageInitShape, toBinary } from '@bufbuild/protobuf'
import type { ServiceImpl } from '@connectrpc/connect'
import { fromHex, readHeader, toHex } from '@reeve/engine'
import { type GroupMessageSchema, type MlsApi, type NewMessage, NewMessage_V1Schema } from '@reeve/network/wire'
import { badRequest, checkBatch, checkTopic } from './bad-request.ts'
import { follow, type Store } from './follow.ts'
import { append, type Entry, type NewEntry, readNewest, readPage } from './logs.ts'

export function messageCalls(store: Store): Partial<ServiceImpl<typeof MlsApi>> {
  const { pool } = store
  return {
    async sendGroupMessages({ messages }) {
      checkBatch(messages, 'messages')
      await append(pool, 'messages', messages.map(entryOf))
      return {}
    },

    async queryGroupMessages(query) {
      const { entries, paging } = await readPage(pool, 'messages', checkTopic(query.topic, 'group id'), query.paging)
      return { messages: entries.map(messageOf), paging }
    },

    async *subscribeGroupMessages(subscription, context) {
      for await (const entry of follow(store, 'messages', subscription, context)) yield messageOf(entry)
    },

    async getNewestGroupMessage({ groupIds, includeContent }) {
      checkBatch(groupIds, 'group ids')
      const newest = await readNewest(pool, 'messages', groupIds, { withPayload: includeContent })
      const entries = groupIds.map((id) => newest.get(toHex(id)))
      return { answers: entries.map((entry) => ({ message: entry && messageOf(entry) })) }
    },
  }
}

function entryOf({ v1 }: NewMessage, index: number): NewEntry {
  const header = v1 && readHeader(v1.data)
  if (!header) throw badRequest(`Message ${index + 1} is not an MLS group message.`)
  return {
    topic: checkTopic(fromHex(header.conversationId), 'group id'),
    payload: toBinary(NewMessage_V1Schema, v1),
    sameAs: v1.data,
    isCommit: header.isCommit,
  }
}

function messageOf({ id, createdNs, topic, isCommit, payload }: Entry): MessageInitShape<typeof GroupMessageSchema> {
  const { data, senderHmac, shouldPush } = fromBinary(NewMessage_V1Schema, payload)
  return { v1: { id, createdNs, groupId: topic, isCommit, data, senderHmac, shouldPush } }
}
