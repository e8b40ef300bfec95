import { PrismaPg } from '@prisma/adapter-pg'
import type { Logger } from 'pino'
import { MINUTE_MS } from '../durations.ts'
import { type Prisma, PrismaClient } from '../gen/prisma/client.ts'

export type Database = PrismaClient
export type Transaction = Prisma.TransactionClient

/** For a transaction that touches a whole community, or all of them. */
export const LONG = { timeout: 30 * MINUTE_MS }

export function connectDatabase(connectionString: string, log: Logger): Database {
  const adapter = new PrismaPg(
    {
      connectionString,
      max: 20,
      connectionTimeoutMillis: 10_000,
      // A new connection has to prepare its statements again.
      idleTimeoutMillis: 300_000,
      // A frozen worker must not keep its locks.
      idle_in_transaction_session_timeout: 15_000,
      // Prisma sends times without a zone.
      options: '-c TimeZone=UTC',
    },
    {
      onPoolError: (error) => log.warn({ err: error }, 'a database connection failed'),
      statementNameGenerator: statementNames(),
    },
  )
  return new PrismaClient({ adapter, errorFormat: 'minimal', transactionOptions: { maxWait: 15_000, timeout: 30_000 } })
}

/** Lists of each length make a statement of their own, and every connection keeps those that it has prepared. */
const PREPARED = { statements: 1000, values: 40 }

/** PostgreSQL parses and plans a named statement once. One named '' it does each time. */
function statementNames(): (query: { sql: string; args: unknown[] }) => string {
  const names = new Map<string, string>()
  return ({ sql, args }) => {
    if (!names.has(sql) && names.size < PREPARED.statements && args.length <= PREPARED.values)
      names.set(sql, `s${names.size}`)
    return names.get(sql) ?? ''
  }
}
