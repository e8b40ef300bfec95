import type pg from 'pg'
import type { Core } from '../core.ts'
import { LONG } from '../database/connect.ts'
import { declareRestore } from './declare.ts'

// A table that no migration knows, since the note is written into the tables of whichever release made the backup.
const NOTE = 'reeve_restore_note'

/** For the transaction that loads old data, so that no Reeve can run on that unawares. */
export async function leaveRestoreNote(client: pg.Client, summary: string): Promise<void> {
  await client.query(`CREATE TABLE IF NOT EXISTS ${NOTE} (summary text NOT NULL)`)
  await client.query(`INSERT INTO ${NOTE} VALUES ($1)`, [summary])
}

export async function hasRestoreNote(client: pg.Client): Promise<boolean> {
  return (await client.query(`SELECT WHERE to_regclass('${NOTE}') IS NOT NULL`)).rowCount === 1
}

/** Before any work starts on a migrated database. */
export async function heedRestoreNote(core: Core): Promise<void> {
  await core.db.$transaction(async (tx) => {
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('restore'))`
    if ((await tx.$executeRaw`SELECT FROM pg_tables WHERE tablename = ${NOTE}`) === 0) return
    const [note] = await tx.$queryRawUnsafe<{ summary: string }[]>(`SELECT summary FROM ${NOTE}`)
    await tx.$executeRawUnsafe(`DROP TABLE ${NOTE}`)
    await declareRestore(core, tx, 'deployment.restored', note?.summary ?? '')
  }, LONG)
}
