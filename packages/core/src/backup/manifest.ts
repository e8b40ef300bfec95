import { z } from 'zod'
import { refusal } from './records.ts'

const manifest = z.object({
  madeAt: z.iso.datetime(),
  /** Of the Reeve that made it. */
  version: z.string(),
  network: z.string(),
  /** Nothing else was connected to the database. */
  stopped: z.boolean(),
  /** By schema: the migrations that shaped its tables. */
  migrations: z.record(z.string(), z.array(z.string())),
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()) })),
  sequences: z.array(z.object({ name: z.string(), value: z.string().regex(/^-?\d+$/), isBigint: z.boolean() })),
})

/** A backup's first record, as JSON. The rows of each table follow in this order. */
export type Manifest = z.output<typeof manifest>

export function parseManifest(record: Buffer | undefined): Manifest {
  try {
    return manifest.parse(JSON.parse(String(record)))
  } catch {
    throw refusal('The backup describes its contents in a way that this Reeve cannot read: upgrade Reeve.')
  }
}

/** The first byte of each later record. */
export const RECORD = { rows: 1, endOfTable: 2 }

/** The queue's schema is left out, since the sweep rebuilds it, and so is whatever else shares the database. */
export const SCHEMAS = { public: '^[A-Z]', relay: '^[a-z]' }

export type Progress = (doing: string) => void
