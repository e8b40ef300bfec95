import manifest from '../package.json' with { type: 'json' }
import { HELP, parseCommand } from './command-line.ts'
import { listenForStop } from './stop-requests.ts'

// Known by name, because a command loads only the packages that it needs.
const SELF_EXPLAINING = new Set(['CommandError', 'PostgresError', 'StartupError'])

/** Runs one command to its end, and returns the exit code. */
export async function main(args: string[]): Promise<number> {
  try {
    await run(args)
    return 0
  } catch (error) {
    console.error(error instanceof Error && SELF_EXPLAINING.has(error.constructor.name) ? error.message : error)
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
    return start(command.role, settings, stop)
  }
  const { migrate } = await import('./migrate.ts')
  return migrate(settings)
}
