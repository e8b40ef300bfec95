/** A failure whose message tells the person who ran the command what to put right. */
export class CommandError extends Error {
  override name = 'CommandError'
}

export function reasonOf(error: unknown): string {
  // Dialling a name with several addresses fails with one error for each, and no message of its own.
  if (error instanceof AggregateError) return reasonOf(error.errors[0])
  return error instanceof Error ? error.message : String(error)
}

// Known by name, because a command loads only the packages that it needs.
const SELF_EXPLAINING = new Set(['CommandError', 'PostgresError', 'ReeveError', 'StartupError'])

export function explainsItself(error: unknown): error is Error {
  // The bundler puts an underscore before the name of a class that refers to itself.
  return error instanceof Error && SELF_EXPLAINING.has(error.constructor.name.replace(/^_/, ''))
}
