import { fileURLToPath } from 'node:url'
import { findPending, migrate } from '@reeve/postgres'

export const MIGRATIONS = fileURLToPath(new URL('../../../../prisma/migrations', import.meta.url))

export async function migrateDatabase(url: string): Promise<void> {
  await migrate({ url, dir: MIGRATIONS })
}

export function pendingMigrations(url: string): Promise<string[]> {
  return findPending({ url, dir: MIGRATIONS })
}
