/** A place in one conversation's messages or one installation's welcomes. Opaque, and safe to store as text. */
export type Cursor = string & { readonly brand: 'Cursor' }

export function cursorAt(sequence: bigint): Cursor {
  return sequence.toString() as Cursor
}

export function sequenceOf(cursor: Cursor): bigint {
  return BigInt(cursor)
}

export function isAfter(a: Cursor, b: Cursor): boolean {
  return sequenceOf(a) > sequenceOf(b)
}

export const START: Cursor = cursorAt(0n)
