import type { Decoder } from 'ts-mls/codec/tlsDecoder.js'
import { encode } from 'ts-mls/codec/tlsEncoder.js'
import { decodeVarLenData, varLenDataEncoder } from 'ts-mls/codec/variableLength.js'
import { attempt } from '../attempt.ts'

/** A variable-length vector (RFC 9420 §2.1.2). */
export const vector: (bytes: Uint8Array) => Uint8Array = encode(varLenDataEncoder)

/** What `vector` puts before so many bytes. ts-mls's own allocates a buffer for it, six times a message. */
export function lengthPrefix(length: number): Uint8Array {
  if (length < 0x40) return Uint8Array.of(length)
  return length < 0x4000 ? uint16(0x4000 | length) : uint32(0x80000000 | length)
}

/** Undefined unless the bytes are one value and nothing more. ts-mls's decoders may also throw. */
export function decodeExactly<T>(decoder: Decoder<T>, bytes: Uint8Array): T | undefined {
  const decoded = attempt(() => decoder(bytes, 0))
  return decoded?.[1] === bytes.length ? decoded[0] : undefined
}

export function readVector(bytes: Uint8Array): Uint8Array | undefined {
  return decodeExactly(decodeVarLenData, bytes)
}

export function uint16(value: number): Uint8Array {
  return Uint8Array.of(value >>> 8, value)
}

export function uint32(value: number): Uint8Array {
  return Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value)
}
