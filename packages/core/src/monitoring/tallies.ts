import type { Core } from '../core.ts'

interface Total {
  name: 'operations' | 'forks'
  kind: string
  outcome: string
  count: number
}

export function readTallies({ db }: Core): Promise<Total[]> {
  return db.$queryRaw`SELECT name, kind, outcome, sum(count)::float8 AS count FROM "Tally" GROUP BY 1, 2, 3`
}

/** Leaves one row for each counter. Of two workers at once, each sums the rows that it got. */
export async function foldTallies({ db }: Core): Promise<void> {
  await db.$executeRaw`
    WITH taken AS (
      DELETE FROM "Tally" WHERE id IN (
        SELECT id FROM "Tally"
        WHERE (name, kind, outcome) IN (SELECT name, kind, outcome FROM "Tally" GROUP BY 1, 2, 3 HAVING count(*) > 1)
        FOR UPDATE SKIP LOCKED)
      RETURNING *)
    INSERT INTO "Tally" (name, kind, outcome, count) SELECT name, kind, outcome, sum(count) FROM taken GROUP BY 1, 2, 3`
}
