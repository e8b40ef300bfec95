/** A whole number below the bound, from the run's seed. */
export type Below = (bound: number) => number

/** Changes an input in a way that respects its structure. Undefined if it finds none. */
export type Shape = (bytes: Buffer, below: Below) => Buffer | undefined

/** Large inputs take most of the time, so the largest are left to a long run. */
export const LARGEST_INPUT = (process.env.FUZZ_SCALE ? 1024 : 64) * 1024

export function pick<Item>(items: readonly Item[], below: Below): Item {
  return items[below(items.length)]
}

/** How often to repeat something of this size: mostly a few times, now and then until the input is full. */
export function timesOver(size: number, below: Below): number {
  const times = 2 + below(2 ** below(below(12) === 0 ? 22 : 9))
  return Math.min(times, Math.ceil(LARGEST_INPUT / Math.max(size, 1)))
}

export function repeated(piece: Uint8Array, times: number): Buffer {
  return piece.length === 0 ? Buffer.alloc(0) : Buffer.alloc(piece.length * times, piece)
}

/** Lengths as protobuf and MLS write them, at and beyond their limits. */
const LENGTHS = ['00', '7f', '3f', '7fff', 'bfffffff', 'ffffffff', 'ffffffff07', 'ffffffff0f', `${'ff'.repeat(9)}01`]

const WORDS = [
  ...['\0', '\t', '\n', '\r', '\r\n', ' ', ...'"\',;|=.-+:/\\@#%&*_<>()[]{}?$^'],
  ...['\ufeff', '\u200b', '\u202e', '\u202c', '\u0301', '\ufdfa', '\u00a0', '。', '日', 'İ', 'а', '👩‍👧', '“'],
  ...['0', '9', '0x', 'e9', '-1', '4294967296', '1e999', 'a', 'a.', '.com', 'xn--', 'http://', 'www.', '](', '&#x'],
  ...['sep=', '```', ' in ', '__proto__', 'constructor', 'toString', 'null'],
].map((word) => Buffer.from(word))

/** Knows nothing of the format. `other` is another valid input, to take a piece from. */
export function mutateBytes(bytes: Buffer, other: Buffer, below: Below): Buffer {
  const at = below(bytes.length + 1)
  const end = Math.min(at + 1 + below(2 ** below(8)), bytes.length)
  const replaced = (until: number, piece: Uint8Array) =>
    Buffer.concat([bytes.subarray(0, at), piece, bytes.subarray(until)])
  const repeat = (piece: Buffer) => repeated(piece, timesOver(piece.length, below))
  const changes = [
    () => replaced(at + 1, Uint8Array.of(bytes[at] ^ (1 << below(8)))),
    () => replaced(at + 1, Uint8Array.of(below(256))),
    () => bytes.subarray(0, at),
    () => replaced(end, Uint8Array.of()),
    () => replaced(pick([at, end, bytes.length], below), other.subarray(below(other.length + 1))),
    () => replaced(end, repeat(bytes.subarray(at, end))),
    () => repeat(bytes),
    () => replaced(at + 1, Buffer.from(pick(LENGTHS, below), 'hex')),
    () => replaced(at + below(2), pick(WORDS, below)),
    () => replaced(at, repeat(Buffer.concat(Array.from({ length: 1 + below(2) }, () => pick(WORDS, below))))),
  ]
  return pick(changes, below)()
}
