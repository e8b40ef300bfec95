import {
  create,
  type DescMessage,
  fromBinary,
  type MessageInitShape,
  type MessageShape,
  toBinary,
} from '@bufbuild/protobuf'
import { attempt } from './attempt.ts'

export function encode<Schema extends DescMessage>(schema: Schema, value: MessageInitShape<Schema>): Uint8Array {
  return toBinary(schema, create(schema, value))
}

export function decode<Schema extends DescMessage>(
  schema: Schema,
  bytes: Uint8Array,
): MessageShape<Schema> | undefined {
  return attempt(() => fromBinary(schema, bytes, { readUnknownFields: false }))
}
