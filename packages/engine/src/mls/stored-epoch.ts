import { fromBinary } from '@bufbuild/protobuf'
import { decodeGroupContext } from 'ts-mls/groupContext.js'
import { decodeNode, encodeNode } from 'ts-mls/ratchetTree.js'
import { NO_BYTES } from '../bytes.ts'
import { EpochSchema, HeadSchema, RatchetSchema, SecretSchema } from '../gen/stored_pb.ts'
import { asInboxId } from '../ids.ts'
import { encode } from '../protobuf.ts'
import { requireFormat, STORED_FORMAT } from '../stored-format.ts'
import type { Epoch, Head } from './epoch.ts'
import type { Ratchet } from './ratchet.ts'
import { decodeExactly } from './wire.ts'

export function encodeHead({ context, tree, privateKeys, ...rest }: Head): Uint8Array {
  return encode(HeadSchema, {
    ...rest,
    format: STORED_FORMAT,
    epoch: context.epoch,
    nodes: tree.map(storedNode),
    privateKeys: [...privateKeys].map(([node, key]) => ({ node, key })),
  })
}

/** Each commit stores the tree twice, and nearly all of its leaves are those of the tree before. */
const storedLeaves = new WeakMap<object, Uint8Array>()

function storedNode(node: Head['tree'][number]): Uint8Array {
  if (node?.nodeType !== 'leaf') return node ? encodeNode(node) : NO_BYTES
  const bytes = storedLeaves.get(node.leaf) ?? encodeNode(node)
  storedLeaves.set(node.leaf, bytes)
  return bytes
}

/** The group context is stored once, with the head's epoch. */
export function decodeHead(bytes: Uint8Array, findEpoch: (number: bigint) => Epoch | undefined): Head {
  const stored = fromBinary(HeadSchema, bytes)
  requireFormat(stored, 'conversation')
  const { ownLeaf, initSecret, exporterSecret, epochAuthenticator, confirmationTag } = stored
  return {
    context: intact(decodeExactly(decodeGroupContext, intact(findEpoch(stored.epoch)).context)),
    tree: stored.nodes.map((node) => (node.length === 0 ? undefined : intact(decodeExactly(decodeNode, node)))),
    privateKeys: new Map(stored.privateKeys.map(({ node, key }) => [node, key])),
    ownLeaf,
    initSecret,
    exporterSecret,
    epochAuthenticator,
    confirmationTag,
  }
}

export function encodeEpoch(epoch: Epoch): Uint8Array {
  return encode(EpochSchema, { ...epoch, senders: epoch.senders.map((sender) => sender ?? {}) })
}

export function decodeEpoch(bytes: Uint8Array): Epoch {
  const { number, context, senderDataSecret, senders } = fromBinary(EpochSchema, bytes)
  return {
    number,
    context,
    senderDataSecret,
    senders: senders.map(({ signatureKey, inboxId }) =>
      signatureKey.length === 0 ? undefined : { signatureKey, inboxId: asInboxId(inboxId) },
    ),
  }
}

export function encodeSecret(secret: Uint8Array): Uint8Array {
  return encode(SecretSchema, { secret })
}

export function decodeSecret(bytes: Uint8Array): Uint8Array {
  return fromBinary(SecretSchema, bytes).secret
}

export function encodeRatchet(ratchet: Ratchet): Uint8Array {
  return encode(RatchetSchema, { ...ratchet, unused: [...ratchet.unused] })
}

export function decodeRatchet(bytes: Uint8Array): Ratchet {
  const { generation, secret, unused } = fromBinary(RatchetSchema, bytes)
  return { generation, secret, unused: unused.map(({ generation, key, nonce }) => ({ generation, key, nonce })) }
}

export function intact<T>(value: T | undefined): T {
  if (value === undefined) throw new Error('The stored conversation is damaged or incomplete.')
  return value
}
