import { type Below, mutateBytes, pick, repeated, type Shape, timesOver } from './bytes.fixture.ts'

interface Field {
  key: bigint
  start: number
  end: number
  /** Of one that has a length. */
  body?: Buffer
}

const NUMBERS = [0n, 1n, 2n, 1000n, ...[31n, 32n, 53n, 63n, 64n].flatMap((bits) => [2n ** bits - 1n, 2n ** bits])]
const [VARINT, DELIMITED, START_GROUP] = [0n, 2n, 3n]

/** Changes one field at any depth, and corrects the lengths around it. It needs no schema. */
export const protobuf: Shape = (bytes, below) => mutateMessage(bytes, [], below)

function mutateMessage(bytes: Buffer, path: bigint[], below: Below): Buffer | undefined {
  const fields = fieldsOf(bytes)
  if (!fields?.length) return undefined
  const { key, start, end, body } = pick(fields, below)
  const whole = bytes.subarray(start, end)
  const typed = (wireType: bigint) => varint((key & ~7n) | wireType)
  const inside = (inner: Buffer) =>
    delimited(
      key,
      (path.length < 20 && mutateMessage(inner, [...path, key], below)) || mutateBytes(inner, bytes, below),
    )
  const changes = [
    () => Buffer.alloc(0),
    () => repeated(whole, timesOver(whole.length, below)),
    () => repeated(Buffer.concat([varint(key), varint(0n)]), timesOver(2, below)),
    () => Buffer.concat([typed(VARINT), varint(pick(NUMBERS, below))]),
    () => Buffer.concat([typed(DELIMITED), varint(pick(NUMBERS, below)), body ?? whole]),
    () => Buffer.concat([varint(BigInt(below(96))), whole.subarray(1)]),
    () => repeated(typed(START_GROUP), timesOver(1, below)),
    () => nested(whole, path.slice(-1 - below(2)), timesOver(8, below)),
  ]
  const changed = body && below(3) > 0 ? inside(body) : pick(changes, below)()
  return Buffer.concat([bytes.subarray(0, start), changed, bytes.subarray(end)])
}

/** Inside the fields that hold it, over and over, as a recursive type allows. */
function nested(field: Buffer, keys: bigint[], times: number): Buffer {
  const pieces = [field]
  let length = field.length
  for (let level = 0; level < times * keys.length; level++) {
    const head = Buffer.concat([varint(keys[keys.length - 1 - (level % keys.length)]), varint(BigInt(length))])
    pieces.push(head)
    length += head.length
  }
  return Buffer.concat(pieces.reverse())
}

function fieldsOf(bytes: Buffer): Field[] | undefined {
  let at = 0
  const next = () => {
    let value = 0n
    for (let shift = 0n; shift < 70n; shift += 7n) {
      const byte = bytes[at++] ?? 0
      value |= BigInt(byte & 0x7f) << shift
      if (byte < 0x80) break
    }
    return value
  }
  const fields: Field[] = []
  while (at < bytes.length && fields.length < 100) {
    const [start, key, value] = [at, next(), next()]
    const wireType = key & 7n
    if (key < 8n || (wireType !== VARINT && wireType !== DELIMITED)) return undefined
    const body = wireType === DELIMITED ? bytes.subarray(at, at + Number(value)) : undefined
    if (body) at += Number(value)
    if (at > bytes.length) return undefined
    fields.push({ key, start, end: at, body })
  }
  return fields
}

function delimited(key: bigint, body: Buffer): Buffer {
  return Buffer.concat([varint(key), varint(BigInt(body.length)), body])
}

function varint(value: bigint): Buffer {
  const bytes: number[] = []
  let rest = value
  for (; rest > 0x7fn; rest >>= 7n) bytes.push(Number(rest & 0x7fn) | 0x80)
  return Buffer.from([...bytes, Number(rest)])
}
