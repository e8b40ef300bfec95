import { parseArgs } from 'node:util'
import { safeError } from '@reeve/core/safe-errors'
import { explainsItself, reasonOf } from '../command-error.ts'
import type { AdminCommand, Invocation, Option } from './define.ts'

const EXIT = { ok: 0, failed: 1, misused: 2 }

const COMMON: Record<string, Option> = {
  json: { description: 'Answer with one JSON object, also on failure' },
  help: { description: 'Show this' },
}

/** Returns the exit code. */
export async function runCommand(command: AdminCommand, args: string[]): Promise<number> {
  if (args.includes('--help') || args.includes('-h')) {
    console.log(helpOf(command))
    return EXIT.ok
  }
  const asJson = args.includes('--json')
  const complain = (message: string): void =>
    asJson ? console.log(JSON.stringify({ ok: false, error: message })) : console.error(message)

  const given = parse(command, args)
  if (typeof given === 'string') {
    complain(`${given} See "reeve ${command.name} --help".`)
    return EXIT.misused
  }
  try {
    const { ok, text, json } = await command.run({ ...given, progress: (line) => console.error(line) })
    console.log(asJson ? JSON.stringify({ ok, ...json }) : text)
    return ok ? EXIT.ok : EXIT.failed
  } catch (error) {
    if (!explainsItself(error)) console.error(safeError(error))
    complain(reasonOf(error))
    return EXIT.failed
  }
}

/** Gives the complaint instead, if the words do not fit the command. */
function parse(command: AdminCommand, args: string[]): Pick<Invocation, 'args' | 'options'> | string {
  const known = Object.entries({ ...command.options, ...COMMON })
  const options = Object.fromEntries(
    known.map(([name, { value }]) => [name, { type: value ? 'string' : 'boolean' } as const]),
  )
  try {
    const { values, positionals } = parseArgs({ args, options, allowPositionals: true })
    const wanted = command.arguments ?? []
    if (positionals.length > wanted.length) return `"${positionals[wanted.length]}" is one word too many.`
    if (positionals.length < wanted.length) return `<${wanted[positionals.length]}> is missing.`
    const missing = known.find(([name, { required }]) => required && values[name] === undefined)
    return missing ? `--${missing[0]} is missing.` : { args: positionals, options: values }
  } catch (error) {
    return `${reasonOf(error).split(/\.\s/)[0]}.`
  }
}

function helpOf({ name, summary, details, arguments: wanted = [], options }: AdminCommand): string {
  const rows = Object.entries({ ...options, ...COMMON }).map(([flag, { value, required, description }]) => {
    const form = value ? `--${flag} <${value}>` : `--${flag}`
    return `  ${form.padEnd(24)}${description}${required ? ' (required)' : ''}`
  })
  const usage = ['Usage: reeve', name, ...wanted.map((each) => `<${each}>`), '[options]'].join(' ')
  return [usage, `${summary}.`, details, rows.join('\n')].filter(Boolean).join('\n\n')
}
