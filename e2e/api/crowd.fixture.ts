import { sql } from '../stack.fixture.ts'

/** Rows for members who have no client, until the group's next commit. Answers with their inbox ids. */
export async function addCrowd(reeve: { databaseUrl: string }, groupId: string, size: number): Promise<string[]> {
  const rows = await sql<{ inboxId: string }>(
    reeve,
    `INSERT INTO "Member" ("groupId", "inboxId", role, "sequenceId", devices, "joinedAt")
    SELECT $1, encode(sha256(n::text::bytea), 'hex'), 'MEMBER', 1, 1, now() - n % 7 * interval '1 day'
    FROM generate_series(1, $2::int) AS n RETURNING "inboxId"`,
    [groupId, size],
  )
  return rows.map(({ inboxId }) => inboxId)
}
