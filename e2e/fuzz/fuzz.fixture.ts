import { execFile } from 'node:child_process'
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import type { Plan, Tally } from './target.fixture.ts'

/** Rejects at the first throw, hang or excess of memory, and keeps the input that caused it in `folder`. */
export async function fuzz(plan: Plan, folder = mkdtempSync(join(tmpdir(), 'reeve-fuzz-'))): Promise<Tally> {
  const read = (name: string) => (existsSync(join(folder, name)) ? readFileSync(join(folder, name)) : Buffer.alloc(0))
  const flags = [`--max-old-space-size=${plan.megabytes}`, '--disable-warning=ExperimentalWarning']
  const child = [join(import.meta.dirname, 'child.fixture.ts'), folder, JSON.stringify(plan)]
  await promisify(execFile)(process.execPath, [...flags, ...child], { cwd: folder }).catch(({ stderr }) => {
    const input = `${join(folder, 'input')}, which begins ${read('input').toString('hex', 0, 200)}`
    throw new Error(`With SEED=${plan.seed}, "${read('target')}" failed on ${input}\n${stderr.slice(0, 5000)}`)
  })
  const tally = JSON.parse(String(read('tally')))
  rmSync(folder, { recursive: true })
  return tally
}
