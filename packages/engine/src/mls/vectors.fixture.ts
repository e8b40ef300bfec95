import { existsSync, readFileSync } from 'node:fs'
import type { Decoder } from 'ts-mls/codec/tlsDecoder.js'
import type { GroupContext } from 'ts-mls/groupContext.js'
import { expect, test } from 'vitest'
import { fromHex } from '../bytes.ts'
import { suite } from './suite.ts'
import { decodeExactly } from './wire.ts'

// The MLS working group's vectors (mlswg/mls-implementations) for XMTP's cipher suite. The repository has no copy.
const FOLDER = new URL('../../../../../shared/vectors/mls/', import.meta.url)

/** Runs the check on every vector of a file, or reports the test as skipped where the folder is absent. */
export function vectorTest<Vector>(file: string, title: string, check: (vector: Vector) => Promise<void> | void): void {
  test(`${file}: ${title}`, async ({ skip }) => {
    skip(!existsSync(FOLDER), `the MLS test vectors are not in ${FOLDER.pathname}`)
    const vectors: Vector[] = JSON.parse(readFileSync(new URL(`${file}.json`, FOLDER), 'utf8'))
    expect(vectors.length).toBeGreaterThan(0)
    for (const vector of vectors) await check(vector)
  })
}

export function parse<T>(decoder: Decoder<T>, hex: string): T {
  return present(decodeExactly(decoder, fromHex(hex)))
}

export function present<T>(value: T | undefined): T {
  if (value === undefined) throw new Error('The vector yields nothing here.')
  return value
}

export function contextOf(vector: {
  group_id: string
  epoch: number
  tree_hash: string
  confirmed_transcript_hash: string
}): GroupContext {
  return {
    version: 'mls10',
    cipherSuite: suite.name,
    groupId: fromHex(vector.group_id),
    epoch: BigInt(vector.epoch),
    treeHash: fromHex(vector.tree_hash),
    confirmedTranscriptHash: fromHex(vector.confirmed_transcript_hash),
    extensions: [],
  }
}
