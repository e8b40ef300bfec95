import { Code, ConnectError } from '@connectrpc/connect'

// Official clients use 16 bytes for a group and 32 for an installation. The bound keeps a topic fit for an index.
const MAX_TOPIC_BYTES = 256

export function badRequest(cause: string): ConnectError {
  return new ConnectError(cause, Code.InvalidArgument)
}

export function checkTopic(topic: Uint8Array, name: 'group id' | 'installation key'): Uint8Array {
  if (topic.length === 0) throw badRequest(`The ${name} is missing.`)
  if (topic.length > MAX_TOPIC_BYTES) throw badRequest(`The ${name} is longer than ${MAX_TOPIC_BYTES} bytes.`)
  return topic
}

export function checkBatch(items: readonly unknown[], name: string, max = Number.POSITIVE_INFINITY): void {
  if (items.length === 0) throw badRequest(`The request holds no ${name}.`)
  if (items.length > max) throw badRequest(`A request may hold at most ${max} ${name}.`)
}
