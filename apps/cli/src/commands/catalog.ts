import type { AdminCommand } from './define.ts'

export const COMMANDS: AdminCommand[] = []

export function findCommand(args: string[]): { command: AdminCommand; rest: string[] } | undefined {
  const command = COMMANDS.find(({ name }) => name.split(' ').every((word, index) => args[index] === word))
  return command && { command, rest: args.slice(command.name.split(' ').length) }
}
