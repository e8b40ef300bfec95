import { fromBinary, type MessageInitShape, toBinary } from '@bufbuild/protobuf'
import type { ServiceImpl } from '@connectrpc/connect'
import { type MlsApi, type NewWelcome, NewWelcomeSchema, type WelcomeSchema } from '@reeve/network/wire'
import { badRequest, checkBatch, checkTopic } from './bad-request.ts'
import { follow, type Store } from './follow.ts'
import { append, type Entry, type NewEntry, readPage } from './logs.ts'

const X25519 = 1
const X_WING = 2
const SYMMETRIC_KEY = 3

export function welcomeCalls(store: Store): Partial<ServiceImpl<typeof MlsApi>> {
  const { pool } = store
  return {
    async sendWelcomeMessages({ welcomes }) {
      checkBatch(welcomes, 'welcomes')
      await append(pool, 'welcomes', welcomes.map(entryOf))
      return {}
    },

    async queryWelcomeMessages(query) {
      const topic = checkTopic(query.topic, 'installation key')
      const { entries, paging } = await readPage(pool, 'welcomes', topic, query.paging)
      return { welcomes: entries.map(welcomeOf), paging }
    },

    async *subscribeWelcomeMessages(subscription, context) {
      checkBatch(subscription.filters, 'filters')
      for await (const entry of follow(store, 'welcomes', subscription, context)) yield welcomeOf(entry)
    },
  }
}

function entryOf(welcome: NewWelcome, index: number): NewEntry {
  const refuse = (cause: string) => badRequest(`Welcome ${index + 1} ${cause}.`)
  const { case: kind, value: body } = welcome.kind
  if (!body) throw refuse('is of no known kind')
  if (body.data.length === 0) throw refuse('is empty')
  if (kind === 'pointer' && body.algorithm !== X_WING) throw refuse('is a pointer that is not wrapped with X-Wing')
  if (body.hpkePublicKey.length === 0 && body.algorithm !== SYMMETRIC_KEY) throw refuse('has no HPKE public key')
  return {
    topic: checkTopic(body.installationKey, 'installation key'),
    payload: toBinary(NewWelcomeSchema, welcome),
    sameAs: body.data,
  }
}

function welcomeOf({ id, createdNs, payload }: Entry): MessageInitShape<typeof WelcomeSchema> {
  const { kind } = fromBinary(NewWelcomeSchema, payload)
  if (!kind.case) return {}
  const { installationKey, data, hpkePublicKey, metadata } = kind.value
  // Old clients name no algorithm, and know only X25519.
  const algorithm = [X_WING, SYMMETRIC_KEY].includes(kind.value.algorithm) ? kind.value.algorithm : X25519
  const value = { id, createdNs, installationKey, data, hpkePublicKey, algorithm, metadata }
  return { kind: { case: kind.case, value } }
}
