import { randomBytes } from 'node:crypto'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Readable } from 'node:stream'
import { afterAll, expect, test } from 'vitest'
import { openRecords, sealRecords } from './records.ts'

const dir = mkdtempSync(join(tmpdir(), 'reeve-records-'))
afterAll(() => rmSync(dir, { recursive: true }))

const key = randomBytes(32)
const TEXTS = ['first secret', 'second secret']
const seal = () => Array.fromAsync(sealRecords(key, Readable.from(TEXTS.map((text) => Buffer.from(text)))))

async function open(pieces: Buffer[], masterKey = key): Promise<string[]> {
  writeFileSync(join(dir, 'file'), Buffer.concat(pieces))
  return (await Array.fromAsync(openRecords(masterKey, join(dir, 'file')))).map(String)
}

test('records come back with their key, and with no other', async () => {
  const pieces = await seal()
  expect(await open(pieces)).toEqual(TEXTS)
  await expect(open(pieces, randomBytes(32))).rejects.toThrow('another master key')
})

test('a file is refused wherever it is cut, and whichever byte is changed', async () => {
  const whole = Buffer.concat(await seal())
  for (let at = 0; at < whole.length; at++) {
    await expect(open([whole.subarray(0, at)])).rejects.toThrow(/cut short|not a backup/)
    const changed = Buffer.from(whole)
    changed.writeUInt8(changed.readUInt8(at) ^ 1, at)
    await expect(open([changed])).rejects.toThrow(/damaged|cut short|not a backup|newer Reeve/)
  }
})

test('records cannot be dropped, swapped, added, or taken from another backup', async () => {
  const pieces = [...(await seal()), ...(await seal())]
  for (const order of ['013', '0213', '01233', '0163']) {
    await expect(open([...order].flatMap((at) => pieces[Number(at)] ?? []))).rejects.toThrow('damaged')
  }
})
