import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { scratchDir } from '@reeve/testkit'
import { build } from 'esbuild'
import { expect, onTestFinished, test } from 'vitest'
import { fuzz } from './fuzz.fixture.ts'

const seed = Number(process.env.SEED ?? 1)
const scale = Number(process.env.FUZZ_SCALE ?? 1)

test('no parser throws, hangs or allocates without bound', { timeout: 180_000 * scale }, async () => {
  // The child loads one file several times as fast as the sources.
  const targets = join(import.meta.dirname, '../../node_modules/.cache/fuzz-targets.mjs')
  await build({
    ...{ entryPoints: [join(import.meta.dirname, 'targets/index.fixture.ts')], outfile: targets },
    ...{ bundle: true, platform: 'node', format: 'esm', external: ['sodium-native', 'secp256k1', 'pg-native'] },
    banner: { js: "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);" },
  })
  const tally = await fuzz({ targets, seed, scale, secondsPerInput: 20, megabytes: 512 })

  const total = Object.values(tally).reduce((sum, { inputs }) => sum + inputs, 0)
  if (scale > 1) console.table({ ...tally, all: { inputs: total } })
  // Otherwise the mutants are the samples, or the target looks at nothing.
  expect(Object.keys(tally).filter((name) => tally[name].accepted === tally[name].inputs)).toEqual([])
})

test.for([
  ['a throw', 'input.nothing.here', 'TypeError'],
  ['a loop', 'for (;;);', 'It hangs'],
  ['a wait without end', 'return new Promise(() => {})', 'unsettled top-level await'],
  ['a growing heap', 'for (const kept = []; ; ) kept.push(Array(1e5).fill(1))', 'out of memory'],
  ['a growing pile of buffers', 'for (const kept = []; ; ) kept.push(Buffer.alloc(1e6, 1))', 'out of memory'],
  ['a length taken on trust', 'return new Uint8Array(2 ** 30)', 'out of memory'],
])('%s that only a long mutant reaches is caught', async ([what, fault, words]) => {
  const scratch = scratchDir()
  onTestFinished(scratch.remove)
  const targets = join(scratch.path, 'planted.mjs')
  const read = `read(input) { if (input.length > 100) { ${fault} } return true }`
  writeFileSync(targets, `export default () => ({ planted: { samples: ['sound'], inputs: 1000, ${read} } })`)

  const plan = { targets, seed, scale: 1, secondsPerInput: what === 'a loop' ? 0.3 : 20, megabytes: 32 }
  await expect(fuzz(plan, scratch.path)).rejects.toThrow(new RegExp(`"planted" failed on .*${words}`, 's'))
})
