// Errors quote what they choked on: a row, a query's arguments, decrypted text, a URL with its password.
// So nothing of an error is logged or stored but what is picked out here. This file imports nothing, to load fast.

export interface SafeError {
  type: string
  code?: string
  message: string
  /** Only the places in the code. */
  stack?: string[]
  cause?: SafeError
}

const WITHHELD = 'Its message is withheld, since it may quote a value.'
const LONGEST_MESSAGE = 500
const DEEPEST_CAUSE = 3

/** Their messages hold input without quotation marks. */
const QUOTING_TYPES = new Set(['SyntaxError', 'ZodError', '$ZodError', 'AssertionError', 'GraphQLError'])
/** SQLSTATE classes whose first line names only tables, columns and constraints. */
const PLAIN_SQLSTATES = /^(08|23|25|28|3D|40|53|55|57|58|42(501|703|P01))/
/** Prisma's codes for a connection, a pool, a missing row or a transaction. */
const PLAIN_PRISMA_CODES = /^P(1\d{3}|202[458]|2034|2037)$/

export function safeError(error: unknown, depth = 0): SafeError {
  if (!(error instanceof Error)) return { type: typeof error, message: WITHHELD }
  const code = sqlErrorOf(error)?.state ?? fieldOf(error, 'code')
  const cause = error instanceof AggregateError ? error.errors[0] : error.cause
  return {
    type: typeOf(error),
    ...(/^\w{1,40}$/.test(String(code ?? '')) && { code: String(code) }),
    message: messageOf(error).slice(0, LONGEST_MESSAGE),
    stack: framesOf(error),
    ...(cause instanceof Error && depth < DEEPEST_CAUSE && { cause: safeError(cause, depth + 1) }),
  }
}

/** One line, for people. */
export function safeMessage(error: unknown): string {
  const { type, code, message, cause } = safeError(error)
  return message === WITHHELD ? `${type}${code ? ` ${code}` : ''}. ${message}` : message || cause?.message || type
}

/** Leaves out whatever is quoted, and all of a URL but its scheme and host. */
export function safeText(text: string): string {
  return (
    text
      .slice(0, 20 * LONGEST_MESSAGE)
      // A value may hold quotation marks itself, so the cut runs from the first to the last, or to the end.
      .replace(/(?<!\w)["'`](?:.*["'`](?!\w)|.*)/s, '[…]')
      .replace(/\b(Received|received:) .*/s, '$1 […]')
      .replaceAll(/:\/\/(?:\S*@)?([\w.:[\]-]*)\S*/g, '://$1')
      .replaceAll(/\p{Cc}+/gu, ' ')
      .trim()
  )
}

function messageOf(error: Error): string {
  const sql = sqlErrorOf(error)
  if (sql) return PLAIN_SQLSTATES.test(sql.state) ? sql.message : WITHHELD
  const type = typeOf(error)
  const isPlainPrisma = PLAIN_PRISMA_CODES.test(String(fieldOf(error, 'code')))
  if (QUOTING_TYPES.has(type) || (type.startsWith('PrismaClient') && !isPlainPrisma)) return WITHHELD
  return safeText(String(error.message))
}

/** As pg throws it, as Prisma's adapter wraps it, or as Prisma wraps that. */
function sqlErrorOf(error: Error): { state: string; message: string } | undefined {
  if ('severity' in error) return { state: String(fieldOf(error, 'code')), message: error.message }
  const wrapped = fieldOf(fieldOf(fieldOf(error, 'meta'), 'driverAdapterError') ?? error, 'cause')
  const state = fieldOf(wrapped, 'originalCode')
  return typeof state === 'string' ? { state, message: String(fieldOf(wrapped, 'originalMessage')) } : undefined
}

function framesOf({ stack = '', message }: Error): string[] {
  const afterMessage = stack.includes(message) ? stack.slice(stack.indexOf(message) + message.length) : ''
  return afterMessage.match(/(?<=^ {4}at ).*:\d+:\d+\)?$/gm) ?? []
}

function typeOf(error: Error): string {
  return error.name === 'Error' || error.name === 'error' ? error.constructor.name : error.name
}

function fieldOf(value: unknown, name: string): unknown {
  return typeof value === 'object' && value !== null ? Reflect.get(value, name) : undefined
}
