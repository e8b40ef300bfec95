const FORMAT = 1
/** Values that were stored without a format byte begin with JSON's own first character, which is never below this. */
const FIRST_CHARACTER = 0x20

/** For JSON that is sealed, and so out of a migration's reach. */
export function encodeJson(value: unknown): Uint8Array {
  return Buffer.concat([Uint8Array.of(FORMAT), Buffer.from(JSON.stringify(value))])
}

export function decodeJson<Value>(bytes: Uint8Array): Value {
  const [first = 0] = bytes
  if (first !== FORMAT && first < FIRST_CHARACTER) throw new Error(`Stored JSON has format ${first}, which is unknown.`)
  return JSON.parse(Buffer.from(bytes.subarray(first === FORMAT ? 1 : 0)).toString())
}
