export interface Option {
  description: string
  /** A placeholder for the help, such as `address`. Without one, the option is a switch. */
  value?: string
  required?: boolean
}

export type OptionValue = string | boolean | undefined

export interface Invocation {
  /** One for each of the command's `arguments`. */
  args: string[]
  options: Record<string, OptionValue>
  /** A line on standard error, so that standard output holds only the answer. */
  progress(line: string): void
}

export interface Answer {
  /** False when the command ran and found a fault. The exit code is then 1. */
  ok: boolean
  text: string
  json: object
}

export interface AdminCommand {
  /** One or two words. */
  name: string
  summary: string
  details?: string
  arguments?: readonly string[]
  options?: Record<string, Option>
  /** Every command's definition is loaded for the help, so import heavy packages in here. */
  run(invocation: Invocation): Promise<Answer>
}

export function defineCommand(command: AdminCommand): AdminCommand {
  return command
}
