import { attempt } from '../../../packages/engine/src/attempt.ts'
import { type Below, mutateBytes, pick, type Shape, timesOver } from './bytes.fixture.ts'

type Change = (value: unknown, below: Below) => unknown

const NUMBERS = [0, 1, 2, 3, 7, 255, 65_535, 2 ** 30, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 1]
const ODD_JSON = ['null', 'true', '-1', '0.5', '1e999', '""', '[]', '{}', '[null]', '{"toString":0}', '{"length":1e9}']

/** Decodes, changes one value into another of its type, and encodes again. */
export function structured<Value>(codec: {
  decode(bytes: Uint8Array): Value | undefined
  encode(value: Value): Uint8Array
}): Shape {
  return (bytes, below) =>
    attempt(() => {
      const value = codec.decode(bytes)
      return value && Buffer.from(codec.encode(somewhereIn(value, ofSameType, below) as Value))
    })
}

/** The same, and also into a value of another type, or one that is nested very deeply. */
export const json: Shape = (bytes, below) =>
  attempt(() => {
    const MARK = '\u0001'
    const text = JSON.stringify(somewhereIn(JSON.parse(String(bytes)), pick([ofSameType, () => MARK], below), below))
    const [open, close] = pick(['[ ]', '{"a": }'], below).split(' ')
    const depth = below(4) === 0 ? timesOver(6, below) : 0
    const odd = open.repeat(depth) + pick(ODD_JSON, below) + close.repeat(depth)
    return Buffer.from(text.replace(JSON.stringify(MARK), odd))
  })

function somewhereIn(value: unknown, change: Change, below: Below): unknown {
  const keys = typeof value === 'object' && value && !(value instanceof Uint8Array) ? Object.keys(value) : []
  if (keys.length === 0 || below(8) === 0) return change(value, below)
  const key = pick(keys, below)
  const copy = Array.isArray(value) ? [...value] : { ...(value as object) }
  return Object.assign(copy, { [key]: somewhereIn(Reflect.get(copy, key), change, below) })
}

function ofSameType(value: unknown, below: Below): unknown {
  if (typeof value === 'number') return pick(NUMBERS, below)
  if (typeof value === 'bigint') return pick([0n, 2n ** 63n, 2n ** 64n - 1n], below)
  if (typeof value === 'string') return String(mutateBytes(Buffer.from(value), Buffer.from(value), below))
  if (value instanceof Uint8Array) return mutateBytes(Buffer.from(value), Buffer.from(value), below)
  if (!Array.isArray(value)) return undefined
  const at = below(value.length + 1)
  const copies = Array(timesOver(512, below)).fill(value[at] ?? pick(NUMBERS, below))
  return pick([[], value.toSpliced(at, 1), value.toReversed(), value.toSpliced(at, 0, ...copies)], below)
}
