import type { Transaction } from '../database/connect.ts'

interface Reference {
  child: string
  columns: string
  parent: string
  keys: string
}

/** Foreign keys that do not let go by themselves, and columns that name a community, a group or a bot. */
export const REFERENCES = `
  SELECT conrelid::regclass::text AS child, confrelid::regclass::text AS parent,
    substring(pg_get_constraintdef(oid) FROM 'KEY [(](.*?)[)]') AS columns,
    substring(pg_get_constraintdef(oid) FROM 'REFERENCES [^(]*[(]([^)]*)[)]') AS keys
  FROM pg_constraint WHERE contype = 'f' AND confdeltype IN ('a', 'r') AND conrelid <> confrelid
    AND connamespace = current_schema()::regnamespace
  UNION SELECT quote_ident(table_name), quote_ident(initcap(left(column_name, -2))), quote_ident(column_name), 'id'
  FROM information_schema.columns WHERE table_schema = current_schema() AND table_name ~ '^[A-Z]'
    AND column_name IN ('communityId', 'groupId', 'botId')`

/** Deletes a table's rows, after all that depends on them. The condition is SQL, with `$1` and so on for the values. */
export type Purge = (table: string, condition: string, ...values: unknown[]) => Promise<number>

/** It asks the database for the references, so no feature's table can be forgotten. `spared` tables keep their rows. */
export async function openPurge(
  tx: Transaction,
  spared: string[],
): Promise<{ purge: Purge; purgeDependents(...given: Parameters<Purge>): Promise<void> }> {
  const found = await tx.$queryRawUnsafe<Reference[]>(REFERENCES)
  const references = found.filter(({ child }) => !spared.includes(child))

  async function purgeDependents(table: string, condition: string, ...values: unknown[]): Promise<void> {
    for (const { child, columns, parent, keys } of references) {
      if (parent === table)
        await purge(child, `(${columns}) IN (SELECT ${keys} FROM ${table} WHERE ${condition})`, ...values)
    }
  }
  const purge: Purge = async (table, condition, ...values) => {
    await purgeDependents(table, condition, ...values)
    return tx.$executeRawUnsafe(`DELETE FROM ${table} WHERE ${condition}`, ...values)
  }
  return { purge, purgeDependents }
}
