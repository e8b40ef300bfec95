import type { Sequence, Table } from '@reeve/postgres'

/** A backup's first record, as JSON. The rows of each table follow in this order. */
export interface Manifest {
  madeAt: string
  /** Of the Reeve that made it. */
  version: string
  network: string
  /** Nothing else was connected to the database. */
  stopped: boolean
  /** By schema: the migrations that shaped its tables. */
  migrations: Record<string, string[]>
  tables: Table[]
  sequences: Sequence[]
}

/** The first byte of each later record. */
export const RECORD = { rows: 1, endOfTable: 2 }

/** The queue's schema is left out, since the sweep rebuilds it, and so is whatever else shares the database. */
export const SCHEMAS = { public: '^[A-Z]', relay: '^[a-z]' }

export type Progress = (doing: string) => void
