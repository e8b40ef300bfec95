import { CommandError } from '../command-error.ts'
import { checkKeyIsGiven, decodeMasterKey, MASTER_KEY_FORMS, rotateStoredKey, WRONG_KEY } from '../master-key.ts'
import { type Answer, defineCommand } from './define.ts'

export const masterKeyRotate = defineCommand({
  name: 'master-key rotate',
  summary: 'Replace the master key',
  details: `A generated key file is replaced by a new one.
If REEVE_MASTER_KEY is set, give the new key in REEVE_NEW_MASTER_KEY.
Reeve can keep running. After a crash, run the command again.`,
  async run() {
    const given = process.env.REEVE_NEW_MASTER_KEY
    const next = given ? decodeMasterKey(given) : undefined
    if (given && !next) throw new CommandError(`REEVE_NEW_MASTER_KEY must be ${MASTER_KEY_FORMS}.`)
    const [{ withDatabase }, { hasDeployment }] = await Promise.all([import('../deployment.ts'), import('@reeve/core')])

    return withDatabase(async ({ settings, databaseUrl }) => {
      if (!(await hasDeployment(databaseUrl))) throw new CommandError('This database has no master key yet.')
      if (settings.REEVE_MASTER_KEY) return rotateGivenKey(databaseUrl, settings.REEVE_MASTER_KEY, next)
      checkKeyIsGiven(settings)
      const file = await rotateStoredKey(settings.REEVE_DATA_DIR, databaseUrl, next)
      const text = `The new master key is in ${file}. Back it up: older backups of the database still need the old key.`
      return { ok: true, text, json: { changed: true, file } }
    })
  },
})

async function rotateGivenKey(databaseUrl: string, present: Uint8Array, next: Uint8Array | undefined): Promise<Answer> {
  // A key that only this command knew would be lost with its output.
  if (!next)
    throw new CommandError('Set REEVE_NEW_MASTER_KEY to the new key, such as the output of "openssl rand -hex 32".')
  const { withWrappedKey } = await import('@reeve/core')
  const changed = await withWrappedKey(databaseUrl, async (wrapped) => {
    if (wrapped.opensWith(next)) return false
    if (!wrapped.opensWith(present)) throw new CommandError(WRONG_KEY)
    await wrapped.rewrap(present, next)
    return true
  })
  const outcome = `The database ${changed ? 'now' : 'already'} opens with the new key.`
  return { ok: true, text: `${outcome} Set REEVE_MASTER_KEY to it before Reeve next starts.`, json: { changed } }
}
