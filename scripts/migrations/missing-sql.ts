import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { PrismaPg } from '@prisma/adapter-pg'
import { bindMigrationAwareSqlAdapterFactory } from '@prisma/driver-adapter-utils'
import { SchemaEngine } from '@prisma/schema-engine-wasm'
import { migrate, startPostgres } from '@reeve/postgres'
import pg from 'pg'

const NO_DIFFERENCE = 0
const TEXT = 25
const TEXT_ARRAY = 1009
// The catalogue's "char" and name types, and their arrays, which Prisma's adapter cannot convert.
const READ_AS = new Map([
  [18, TEXT],
  [19, TEXT],
  [1002, TEXT_ARRAY],
  [1003, TEXT_ARRAY],
])

/** The SQL that the migrations in `dir` lack to match the Prisma schema. It replays them on a scratch server. */
export async function missingSql(schema: string, dir: string): Promise<string | undefined> {
  const scratch = mkdtempSync(join(tmpdir(), 'reeve-migration-'))
  const postgres = await startPostgres({ dir: scratch, settings: { fsync: 'off' } })
  try {
    await migrate({ url: postgres.url('postgres'), dir })
    return await compare(postgres.url('postgres'), schema)
  } finally {
    await postgres.stop()
    rmSync(scratch, { recursive: true })
  }
}

/** Uses Prisma's WebAssembly engine, because the native one is a download from outside npm. */
async function compare(url: string, content: string): Promise<string | undefined> {
  Object.assign(globalThis, { PRISMA_WASM_PANIC_REGISTRY: { set_message: console.error } })
  const pool = cataloguePool(url)
  try {
    const adapter = bindMigrationAwareSqlAdapterFactory(new PrismaPg(pool))
    const engine = await SchemaEngine.new({ datamodels: [['schema.prisma', content]] }, () => {}, adapter)
    const files = [{ path: 'schema.prisma', content }]
    const { exitCode, stdout } = await engine.diff({
      from: { tag: 'schemaDatasource', files, configDir: '.' },
      to: { tag: 'schemaDatamodel', files },
      filters: { externalTables: [], externalEnums: [] },
      script: true,
      exitCode: true,
    })
    return exitCode === NO_DIFFERENCE ? undefined : `${stdout?.trim()}\n`
  } finally {
    await pool.end()
  }
}

function cataloguePool(url: string): pg.Pool {
  const pool = new pg.Pool({ connectionString: url })
  // Stopping the server can cut connections that are still closing.
  pool.on('error', () => {})
  const ask = pool.query.bind(pool)
  async function query(config: pg.QueryConfig, values?: unknown[]): Promise<pg.QueryResult> {
    const result = await ask(config, values)
    for (const field of result.fields) field.dataTypeID = READ_AS.get(field.dataTypeID) ?? field.dataTypeID
    // The engine panics on the rows of its query for constraints that a Prisma schema cannot express.
    return config.text.includes('contype NOT IN') ? { ...result, rows: [] } : result
  }
  return Object.assign(pool, { query })
}
