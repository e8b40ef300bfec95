import { safeError } from '@reeve/core/safe-errors'
import manifest from '../package.json' with { type: 'json' }
import { explainsItself } from './command-error.ts'
import { HELP, parseCommand } from './command-line.ts'
import { findCommand } from './commands/catalog.ts'
import { runCommand } from './commands/run-command.ts'
import { listenForStop } from './stop-requests.ts'

/** Runs one command to its end, and returns the exit code. */
export async function main(args: string[]): Promise<number> {
  const named = findCommand(args)
  if (named) return runCommand(named.command, named.rest)
  try {
    await run(args)
    return 0
  } catch (error) {
    console.error(explainsItself(error) ? error.message : safeError(error))
    return 1
  }
}

async function run(args: string[]): Promise<void> {
  const command = parseCommand(args)
  if (command.name === 'help') return console.log(HELP)
  if (command.name === 'version') return console.log(manifest.version)

  const stop = listenForStop()
  const { readSettings } = await import('./settings.ts')
  const settings = readSettings(process.env)
  if (command.name === 'start') {
    const { start } = await import('./start.ts')
    return start(command, settings, stop)
  }
  const { migrate } = await import('./migrate.ts')
  return migrate(settings)
}
