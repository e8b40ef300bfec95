// A gRPC message is one byte of flags and four of length, then the body.
export const PREFIX_BYTES = 5

export function framed(message: Uint8Array): Buffer {
  const prefix = Buffer.alloc(PREFIX_BYTES)
  prefix.writeUInt32BE(message.length, 1)
  return Buffer.concat([prefix, message])
}

/** Cuts a gRPC body into whole messages, each still with its prefix. */
export async function* frames(body: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let buffer = Buffer.alloc(0)
  for await (const chunk of body) {
    buffer = Buffer.concat([buffer, chunk])
    while (buffer.length >= PREFIX_BYTES) {
      const size = PREFIX_BYTES + buffer.readUInt32BE(1)
      if (buffer.length < size) break
      yield buffer.subarray(0, size)
      buffer = buffer.subarray(size)
    }
  }
}
