import { withClient } from '@reeve/postgres'
import pg from 'pg'
import { type RunningReeve, startReeve } from './reeve.ts'

const DEADLOCK = '40P01'

interface Kept {
  reeve: RunningReeve
  setupTokenHash: string
}

const idle: Kept[] = []

/**
 * A Reeve as `startReeve` would give it, with an empty database. Its process may have served an earlier test, since
 * starting and warming one costs more than most tests do. One that a test has stopped is not lent again.
 */
export async function borrowReeve(): Promise<RunningReeve> {
  const kept = idle.pop() ?? (await startOne())
  const { reeve } = kept
  const printedBefore = reeve.output().length
  return {
    ...reeve,
    output: () => reeve.output().slice(printedBefore),
    async dispose() {
      if (!reeve.isUndisturbed()) return reeve.dispose()
      await empty(kept)
      idle.push(kept)
    },
  }
}

/** Tests' webhook receivers are on loopback. */
async function startOne(): Promise<Kept> {
  const reeve = await startReeve({ env: { REEVE_WEBHOOKS_ALLOW_PRIVATE: 'true' } })
  const { rows } = await withClient(reeve.databaseUrl, (db) => db.query('SELECT "setupTokenHash" FROM "Deployment"'))
  return { reeve, setupTokenHash: rows[0].setupTokenHash }
}

async function empty(kept: Kept): Promise<void> {
  try {
    await withClient(kept.reeve.databaseUrl, async (db) => {
      const { rows } = await db.query<{ name: string }>(`
        SELECT quote_ident(tablename) AS name FROM pg_tables
        WHERE schemaname = 'public' AND tablename NOT IN ('_prisma_migrations', 'Deployment', 'Heartbeat')`)
      // As a replica, neither foreign keys nor the audit log's trigger object.
      await db.query(`
        BEGIN; SET LOCAL session_replication_role = replica; SET LOCAL deadlock_timeout = '50ms';
        LOCK ${rows.map(({ name }) => name).join(', ')} IN EXCLUSIVE MODE;
        ${rows.map(({ name }) => `DELETE FROM ${name};`).join('')}
        UPDATE "Deployment" SET "setupTokenHash" = ${db.escapeLiteral(kept.setupTokenHash)}; COMMIT`)
    })
  } catch (error) {
    if (error instanceof pg.DatabaseError && error.code === DEADLOCK) return empty(kept)
    throw error
  }
}
