import { randomBytes } from 'node:crypto'
import { type FileHandle, open } from 'node:fs/promises'
import { gunzipSync, gzipSync } from 'node:zlib'
import { ReeveError } from '../errors.ts'
import { createVault, type Vault } from '../vault/vault.ts'

// A file is the magic, a format byte, a salt and a check of the key, and then records: each a length, and compressed
// bytes that are sealed to their position. An empty record ends the file.
const MAGIC = Buffer.from('REEVE BACKUP\n')
const FORMAT = 1
const SALT_END = MAGIC.length + 1 + 32
const HEADER_BYTES = SALT_END + 16
const LARGEST_RECORD = 16 * 1024 * 1024

function keysOf(masterKey: Uint8Array, start: Buffer): { vault: Vault; check: Buffer } {
  const vault = createVault(createVault(masterKey).derive(`backup/${start.toString('hex')}`))
  return { vault, check: Buffer.from(vault.derive('check').subarray(0, HEADER_BYTES - SALT_END)) }
}

/** No record may be empty. */
export async function* sealRecords(masterKey: Uint8Array, records: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const start = Buffer.concat([MAGIC, Uint8Array.of(FORMAT), randomBytes(32)])
  const { vault, check } = keysOf(masterKey, start)
  let position = 0
  const seal = (record: Buffer): Buffer => {
    const sealed = vault.seal(gzipSync(record, { level: 1 }), `record/${position++}`)
    const length = Buffer.alloc(4)
    length.writeUInt32BE(sealed.length)
    return Buffer.concat([length, sealed])
  }
  yield Buffer.concat([start, check])
  for await (const record of records) yield seal(record)
  yield seal(Buffer.alloc(0))
}

/** Each record is authentic, and in its place. Only the end of the iteration shows that the file is whole. */
export async function* openRecords(masterKey: Uint8Array, path: string): AsyncGenerator<Buffer, void> {
  await using file = await openFile(path)
  const header = await read(file, HEADER_BYTES)
  if (!MAGIC.equals(header.subarray(0, MAGIC.length))) throw refusal(`${path} is not a backup of Reeve.`)
  const cut = refusal(`${path} is cut short: its end is missing.`)
  if (header.length < HEADER_BYTES) throw cut
  if (header[MAGIC.length] !== FORMAT) throw refusal(`${path} is in a format that only a newer Reeve reads.`)
  const { vault, check } = keysOf(masterKey, header.subarray(0, SALT_END))
  if (!check.equals(header.subarray(SALT_END))) {
    throw refusal(`${path} was made with another master key, or its start is damaged. Give that key with --key-file.`)
  }

  for (let position = 0, offset = HEADER_BYTES; ; position++) {
    const damaged = (): ReeveError => refusal(`${path} is damaged after byte ${offset}.`)
    const prefix = await read(file, 4)
    if (prefix.length < 4) throw cut
    const length = prefix.readUInt32BE()
    if (length > LARGEST_RECORD) throw damaged()
    const sealed = await read(file, length)
    if (sealed.length < length) throw cut
    const record = openRecord(vault, sealed, position)
    if (!record) throw damaged()
    offset += 4 + length
    if (record.length > 0) yield record
    else if ((await read(file, 1)).length > 0) throw damaged()
    else return
  }
}

function openRecord(vault: Vault, sealed: Buffer, position: number): Buffer | undefined {
  try {
    return gunzipSync(vault.open(sealed, `record/${position}`), { maxOutputLength: LARGEST_RECORD })
  } catch {
    return undefined
  }
}

async function openFile(path: string): Promise<FileHandle> {
  const file = await open(path).catch((error: Error) => {
    throw refusal(`Cannot read ${path}: ${error.message}`)
  })
  if ((await file.stat()).isFile()) return file
  await file.close()
  throw refusal(`${path} is not a file.`)
}

async function read(file: FileHandle, length: number): Promise<Buffer> {
  const buffer = Buffer.alloc(length)
  let filled = 0
  for (let got = 1; got > 0 && filled < length; filled += got) {
    got = (await file.read(buffer, filled, length - filled)).bytesRead
  }
  return buffer.subarray(0, filled)
}

export function refusal(message: string): ReeveError {
  return new ReeveError('BAD_INPUT', message)
}
