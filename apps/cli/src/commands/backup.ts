import { resolve } from 'node:path'
import manifest from '../../package.json' with { type: 'json' }
import { CommandError } from '../command-error.ts'
import { checkKeyIsGiven, keyCandidates } from '../master-key.ts'
import { defineCommand } from './define.ts'
import { eachSecond } from './progress.ts'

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
      checkKeyIsGiven(settings)
      if (!(await hasDeployment(databaseUrl))) throw new CommandError('Reeve has never run on this database.')
      const masterKeys = keyCandidates(settings)
      return writeBackup({ databaseUrl, masterKeys, path, version: manifest.version, progress: eachSecond(progress) })
    })
    const size = bytes.toLocaleString('en')
    const text = `Wrote ${path}, ${size} bytes. Restoring it takes the master key, which it does not hold.`
    return { ok: true, text, json: { file: path, bytes, madeAt, stopped } }
  },
})
