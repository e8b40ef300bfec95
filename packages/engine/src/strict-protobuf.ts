import { create, type DescField, type DescMessage, type MessageShape, ScalarType } from '@bufbuild/protobuf'
import { type ReflectMessage, reflect } from '@bufbuild/protobuf/reflect'
import { WireType } from '@bufbuild/protobuf/wire'
import { attempt } from './attempt.ts'
import { MembershipSchema, MetadataSchema, PolicySetSchema } from './gen/group_pb.ts'

const MAX_DEPTH = 100
/** Maps in libxmtp's schema. prost reads a map's entry as length-delimited, whichever wire type its key names. */
const MAPS: ReadonlySet<DescField> = new Set([
  MetadataSchema.field.attributes,
  MembershipSchema.field.members,
  PolicySetSchema.field.metadata,
])
const text = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })

interface Input {
  readonly bytes: Uint8Array
  at: number
}

/**
 * Decodes as libxmtp's prost does, for bytes on which every member must reach one verdict. The library's decoder
 * differs on wrong wire types, oversized varints and byte order marks, and any member could fork the bot with one.
 */
export function decodeStrictly<Schema extends DescMessage>(
  schema: Schema,
  bytes: Uint8Array,
): MessageShape<Schema> | undefined {
  return attempt(() => {
    const message = create(schema)
    mergeInto(reflect(schema, message, false), bytes, MAX_DEPTH)
    return message
  })
}

function mergeInto(message: ReflectMessage, bytes: Uint8Array, depthLeft: number): void {
  const input = { bytes, at: 0 }
  while (input.at < bytes.length) {
    const key = readKey(input)
    const field = message.fields.find(({ number }) => number === key.number)
    if (!field) {
      skip(input, key, depthLeft)
      continue
    }
    let value: unknown
    if (field.message) {
      demand((key.wireType === WireType.LengthDelimited || MAPS.has(field)) && depthLeft > 0)
      const child = field.fieldKind === 'message' ? message.get(field) : reflect(field.message, undefined, false)
      mergeInto(child, take(input, readVarint(input)), depthLeft - 1)
      value = child
    } else value = readScalar(input, field, key.wireType)
    if (field.fieldKind === 'list') message.get(field).add(value)
    else message.set(field, value)
  }
}

function readScalar(input: Input, { scalar }: DescField, wireType: number): unknown {
  const isDelimited = scalar === ScalarType.STRING || scalar === ScalarType.BYTES
  demand(wireType === (isDelimited ? WireType.LengthDelimited : WireType.Varint))
  const varint = readVarint(input)
  if (scalar === ScalarType.STRING) return text.decode(take(input, varint))
  if (scalar === ScalarType.BYTES) return take(input, varint)
  return scalar === ScalarType.UINT64 ? varint : Number(BigInt.asIntN(32, varint))
}

function skip(input: Input, { number, wireType }: ReturnType<typeof readKey>, depthLeft: number): void {
  demand(depthLeft > 0)
  if (wireType === WireType.Varint) readVarint(input)
  else if (wireType === WireType.Bit32) take(input, 4n)
  else if (wireType === WireType.Bit64) take(input, 8n)
  else if (wireType === WireType.LengthDelimited) take(input, readVarint(input))
  else {
    demand(wireType === WireType.StartGroup)
    let inner = readKey(input)
    for (; inner.wireType !== WireType.EndGroup; inner = readKey(input)) skip(input, inner, depthLeft - 1)
    demand(inner.number === number)
  }
}

function readKey(input: Input): { number: number; wireType: number } {
  const key = readVarint(input)
  demand(key >= 8n && key < 2n ** 32n && (key & 7n) <= WireType.Bit32)
  return { number: Number(key >> 3n), wireType: Number(key & 7n) }
}

function readVarint(input: Input): bigint {
  let value = 0n
  for (let shift = 0n; ; shift += 7n) {
    const byte = input.bytes[input.at++]
    demand(byte !== undefined && (shift < 63n || byte < 2))
    value |= BigInt(byte & 0x7f) << shift
    if (byte < 0x80) return value
  }
}

function take(input: Input, length: bigint): Uint8Array {
  demand(length <= input.bytes.length - input.at)
  const start = input.at
  input.at += Number(length)
  return input.bytes.subarray(start, input.at)
}

function demand(condition: boolean): asserts condition {
  if (!condition) throw new Error('Malformed protobuf')
}
