import { existsSync, readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { CommandError, reasonOf } from '../command-error.ts'
import { checkKeyIsGiven, decodeMasterKey, keyFileIn, MASTER_KEY_FORMS, storedMasterKey } from '../master-key.ts'
import type { Settings } from '../settings.ts'
import { defineCommand, type OptionValue } from './define.ts'
import { eachSecond } from './progress.ts'

const RECOVERS = 'In each group, the bots will catch up and replace their keys before they send anything.'

export const restore = defineCommand({
  name: 'restore',
  summary: 'Fill an empty database from a backup',
  details:
    'Never run the restored copy and the original at once, nor the original afterwards: they hold the same bots.',
  arguments: ['file'],
  options: {
    'key-file': { value: 'file', description: "The master key that the backup was made with, if not this Reeve's" },
    check: { description: 'Only check that the file is whole and that the key opens it' },
    move: { description: 'Reeve was stopped before the backup and has not run since, so the bots just carry on' },
  },
  async run({ args: [name = ''], options, progress }) {
    const [{ openForCommand, withDatabase }, { readSettings }, { checkBackup, restoreBackup }, { RELAY_MIGRATIONS }] =
      await Promise.all([
        import('../deployment.ts'),
        import('../settings.ts'),
        import('@reeve/core'),
        import('@reeve/relay'),
      ])
    const settings = readSettings(process.env)
    const key = keyOfBackup(settings, options['key-file'])
    const file = { path: resolve(name), key, relayMigrations: RELAY_MIGRATIONS, progress: eachSecond(progress) }
    const manifest = await checkBackup(file)
    const { madeAt, version, network, stopped } = manifest
    const json = { madeAt, version, network, stopped }
    if (options.check) return { ok: true, text: `The backup is whole. Reeve ${version} made it at ${madeAt}.`, json }

    const move = options.move === true
    if (move && !stopped) throw new CommandError('This backup was made while Reeve ran, so --move is not safe with it.')
    if (network !== settings.REEVE_NETWORK)
      throw new CommandError(`The backup belongs to the network "${network}": set REEVE_NETWORK to that.`)
    checkKeyIsGiven(settings)

    const masterKey = (): Uint8Array => settings.REEVE_MASTER_KEY ?? storedMasterKey(settings.REEVE_DATA_DIR, false)
    await withDatabase(
      async (place) => {
        await restoreBackup(file, manifest, { databaseUrl: place.databaseUrl, masterKey, move })
        const core = await openForCommand(place).catch((error: unknown) => {
          throw new CommandError(`The data is restored, but Reeve cannot open it yet: ${reasonOf(error)}`)
        })
        await core.close()
      },
      { create: true },
    )
    const keyPlace = settings.REEVE_MASTER_KEY ? 'REEVE_MASTER_KEY' : keyFileIn(settings.REEVE_DATA_DIR)
    const text = `Restored the backup of ${madeAt}. It opens with the key in ${keyPlace}. Start Reeve.`
    return { ok: true, text: move ? text : `${text}\n${RECOVERS}`, json }
  },
})

function keyOfBackup({ REEVE_MASTER_KEY, REEVE_DATA_DIR }: Settings, given: OptionValue): Uint8Array {
  if (typeof given !== 'string' && REEVE_MASTER_KEY) return REEVE_MASTER_KEY
  const path = typeof given === 'string' ? given : keyFileIn(REEVE_DATA_DIR)
  if (!existsSync(path))
    throw new CommandError(
      `There is no ${path}. Give the master key that the backup was made with, by --key-file or REEVE_MASTER_KEY.`,
    )
  const key = decodeMasterKey(readFileSync(path, 'utf8'))
  if (!key) throw new CommandError(`${path} must hold ${MASTER_KEY_FORMS}.`)
  return key
}

export const markRestored = defineCommand({
  name: 'mark-restored',
  summary: 'Say that the database was put back by other means',
  details: 'Run it before Reeve starts on a disk snapshot, a pg_restore, or a replica that was behind.',
  async run() {
    const [{ withCore }, { announceRestore }] = await Promise.all([import('../deployment.ts'), import('@reeve/core')])
    await withCore(announceRestore)
    return { ok: true, text: RECOVERS, json: {} }
  },
})
