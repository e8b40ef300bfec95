// The process in which the parsers run. Before each input, it writes down what it is about to read.
import { hash } from 'node:crypto'
import { ftruncateSync, openSync, writeFileSync, writeSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { Worker } from 'node:worker_threads'
import { seeded } from '../../packages/engine/src/testing/seeded.ts'
import { type Below, LARGEST_INPUT, mutateBytes, pick } from './mutate/bytes.fixture.ts'
import type { Plan, Tally, Target, Targets } from './target.fixture.ts'

const [folder, planned] = process.argv.slice(2)
const plan: Plan = JSON.parse(planned)
const targets: Targets = await (await import(pathToFileURL(plan.targets).href)).default()

const progress = new Int32Array(new SharedArrayBuffer(4))
new Worker(join(import.meta.dirname, 'watchdog.fixture.ts'), { workerData: { ...plan, progress } }).unref()
const inputFile = openSync(join(folder, 'input'), 'w')

async function accepts({ read, refusals = [] }: Target, input: Buffer): Promise<boolean> {
  writeSync(inputFile, input, 0, input.length, 0)
  ftruncateSync(inputFile, input.length)
  Atomics.add(progress, 0, 1)
  const before = process.memoryUsage().arrayBuffers
  try {
    return Boolean(await read(input))
  } catch (error) {
    if (refusals.some((refusal) => error instanceof refusal)) return false
    throw error
  } finally {
    demandModest(process.memoryUsage().arrayBuffers - before)
  }
}

/** A buffer that is never written to takes no memory, so the watchdog does not see it. */
function demandModest(bytes: number): void {
  if (bytes > plan.megabytes * 2 ** 20) throw new Error(`It ran out of memory: ${bytes} bytes of buffers.`)
}

function mutant({ shape }: Target, samples: Buffer[], below: Below): Buffer {
  let input = pick(samples, below)
  for (let changes = pick([1, 1, 1, 2, 2, 4], below); changes > 0; changes--) {
    const shaped = below(4) > 0 ? shape?.(input, below) : undefined
    input = (shaped ?? mutateBytes(input, pick(samples, below), below)).subarray(0, 2 * LARGEST_INPUT)
  }
  return input
}

const tally: Tally = {}
for (const [name, target] of Object.entries(targets)) {
  writeFileSync(join(folder, 'target'), name)
  const samples = target.samples.map((sample) => Buffer.from(sample))
  for (const sample of samples) {
    if (!(await accepts(target, sample))) throw new Error('A sample is refused, so its mutants would reach nothing.')
  }
  const counts = { inputs: Math.ceil(target.inputs * plan.scale), accepted: 0, slowestMs: 0 }
  tally[name] = counts
  for (let index = 0; index < counts.inputs; index++) {
    const below = seeded(hash('sha256', `${plan.seed} ${name} ${index}`, 'buffer').readInt32BE())
    const [input, start] = [mutant(target, samples, below), Date.now()]
    if (await accepts(target, input)) counts.accepted++
    counts.slowestMs = Math.max(counts.slowestMs, Date.now() - start)
  }
}
writeFileSync(join(folder, 'tally'), JSON.stringify(tally))
