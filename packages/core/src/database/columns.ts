/** Outside text as PostgreSQL can hold it: it takes neither NUL nor half a surrogate pair. */
export function textColumn(text: string): string {
  return text.toWellFormed().replaceAll('\0', '\uFFFD')
}

/** Prisma passes % and _ on to LIKE as wildcards. */
export function escapeLike(text: string): string {
  return text.replaceAll(/[\\%_]/g, '\\$&')
}

/** Prisma's type for bytes rules out shared memory, which Reeve never allocates. */
export function bytesColumn(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  return bytes as Uint8Array<ArrayBuffer>
}
