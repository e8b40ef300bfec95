import { parseArgs } from 'node:util'
import { CommandError } from './command-error.ts'
import { COMMANDS } from './commands/catalog.ts'

const ROLES = ['api', 'worker', 'relay'] as const
export type Role = (typeof ROLES)[number]

type Command = { name: 'help' | 'version' | 'migrate' } | { name: 'start'; role: Role | undefined; demo: boolean }

export const HELP = `Reeve: admin and moderation for XMTP groups

Usage:
  reeve start           Run everything in one process
  reeve start --demo    The same, with a demo community of simulated members
  reeve start api       Run only the API and the dashboard
  reeve start worker    Run only the bots
  reeve start relay     Run only the embedded XMTP network
  reeve migrate         Bring the database up to date (every start does this too)
  reeve --version
  reeve --help

Administration, each with --help and --json:
${COMMANDS.map(({ name, summary }) => `  ${`reeve ${name}`.padEnd(26)}${summary}`).join('\n')}

Settings are environment variables, such as REEVE_DATA_DIR, REEVE_PORT, REEVE_NETWORK,
DATABASE_URL and REDIS_URL. All of them are in docs/configuration.md.`

export function parseCommand(args: string[]): Command {
  const { values, positionals } = parseArgs({
    args,
    strict: false,
    options: { help: { type: 'boolean', short: 'h' }, version: { type: 'boolean', short: 'v' } },
  })
  if (values.help || args.length === 0) return { name: 'help' }
  if (values.version) return { name: 'version' }

  const [name, ...rest] = positionals
  const demo = name === 'start' && values.demo === true
  if (Object.keys(values).length === Number(demo)) {
    const role = ROLES.find((known) => known === rest[0])
    if (name === 'start' && rest.length === (role ? 1 : 0)) return { name, role, demo }
    if ((name === 'migrate' || name === 'help') && rest.length === 0) return { name }
  }
  throw new CommandError(`"reeve ${args.join(' ')}" is not a command: see "reeve --help".`)
}
