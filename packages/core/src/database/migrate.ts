import { fileURLToPath } from 'node:url'
import { migrate } from '@reeve/postgres'

const MIGRATIONS = fileURLToPath(new URL('../../../../prisma/migrations', import.meta.url))

export async function migrateDatabase(url: string): Promise<void> {
  await migrate({ url, dir: MIGRATIONS })
}
