import { cpus, totalmem } from 'node:os'
import { parseArgs } from 'node:util'
import { HEADER } from './report.ts'
import { FULL, type Sizes, TINY } from './sizes.ts'
import { openStage, type Stage } from './stage.ts'
import { bigGroup } from './works/big-group.ts'
import { catchUp } from './works/catch-up.ts'
import { groups, messagesAndBans } from './works/growth.ts'
import { keywords } from './works/keywords.ts'
import { moderation } from './works/moderation.ts'
import { workers } from './works/workers.ts'

type Work = (stage: Stage, sizes: Sizes) => AsyncIterable<string>

/**
 * Each set has a deployment of its own, so that the tables really grow tenfold in the second. `groups` comes last, since
 * it leaves no worker.
 */
const SETS: Record<string, Work>[] = [
  { 'catch-up': catchUp, moderation, 'big-group': bigGroup, keywords, workers },
  { growth: messagesAndBans, groups },
]
const NAMES = SETS.flatMap((set) => Object.keys(set))

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { tiny: { type: 'boolean' }, rounds: { type: 'string' }, profile: { type: 'string' } },
})
const sizes = { ...(values.tiny ? TINY : FULL), ...(values.rounds && { rounds: Number(values.rounds) }) }
if (positionals.some((name) => !NAMES.includes(name)) || !Number.isInteger(sizes.rounds) || sizes.rounds < 1) {
  console.error(`Usage: npm run bench -- [--tiny] [--rounds N] [--profile DIR] [${NAMES.join(' ')}]`)
  process.exit(2)
}

const memory = Math.round(totalmem() / 2 ** 30)
console.log(`${cpus().length} cores of ${cpus()[0]?.model}, ${memory} GiB, Node ${process.version}\n\n${HEADER}`)
for (const set of SETS) {
  const chosen = Object.entries(set).filter(([name]) => positionals.length === 0 || positionals.includes(name))
  if (chosen.length === 0) continue
  const stage = await openStage(values.profile)
  try {
    for (const [, work] of chosen) for await (const line of work(stage, sizes)) console.log(line)
  } finally {
    await stage.stop()
  }
}
