import { resolve } from 'node:path'
import manifest from '../../package.json' with { type: 'json' }
import { CommandError } from '../command-error.ts'
import { storedKeyCandidates } from '../master-key.ts'
import { defineCommand, type Invocation } from './define.ts'

export const backup = defineCommand({
  name: 'backup',
  summary: 'Write the whole database to an encrypted file',
  details: 'Reeve can keep running. The file opens only with the master key, and does not hold it: keep that apart.',
  arguments: ['file'],
  async run({ args: [file = ''], progress }) {
    const [{ withDatabase }, { hasDeployment, writeBackup }] = await Promise.all([
      import('../deployment.ts'),
      import('@reeve/core'),
    ])
    const path = resolve(file)
    const { madeAt, bytes, stopped } = await withDatabase(async ({ settings, databaseUrl }) => {
      const { REEVE_MASTER_KEY: given, REEVE_DATA_DIR, DATABASE_URL } = settings
      if (DATABASE_URL && !given) throw new CommandError('REEVE_MASTER_KEY is required with DATABASE_URL.')
      if (!(await hasDeployment(databaseUrl))) throw new CommandError('Reeve has never run on this database.')
      const masterKeys = given ? [given] : storedKeyCandidates(REEVE_DATA_DIR)
      return writeBackup({ databaseUrl, masterKeys, path, version: manifest.version, progress: eachSecond(progress) })
    })
    const text = `Wrote ${path}, ${bytes.toLocaleString('en')} bytes. Restoring it takes the master key, which it does not hold.`
    return { ok: true, text, json: { file: path, bytes, madeAt, stopped } }
  },
})

export function eachSecond(progress: Invocation['progress']): Invocation['progress'] {
  let reportedAt = Date.now()
  return (line) => {
    if (Date.now() - reportedAt < 1000) return
    reportedAt = Date.now()
    progress(line)
  }
}
