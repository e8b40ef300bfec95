import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { appendAudit } from '../audit/append.ts'
import type { Core } from '../core.ts'
import { csvFile } from '../csv/index.ts'
import { withDefault } from '../input/fields.ts'
import { optionalKey } from '../input/idempotency.ts'
import type { Operation } from '../operations/operations.ts'

export interface ImportedRow {
  line: number
  member?: string
  reason?: string
  expiresAt?: Date | undefined
  word?: string
  allowed?: boolean
  /** Why it is left out. The other rows still count. */
  error?: string | undefined
}

export interface ListImport {
  rows: ImportedRow[]
  notes: string[]
  operation?: Operation | undefined
}

export const importInput = z.object({
  file: csvFile,
  apply: withDefault(z.boolean(), false),
  idempotencyKey: optionalKey,
})

/** A row for someone who is there already is no fault, so the rows alone do not tell how many would be added. */
export function noteOfPresent(inboxIds: ReadonlySet<string>, present: ReadonlySet<string>): string[] {
  const { size } = inboxIds.intersection(present)
  return size === 0 ? [] : [`Members already: ${size}. New: ${inboxIds.size - size}.`]
}

export async function auditExport(
  core: Core,
  author: Actor,
  { communityId, ...about }: { communityId: string; groupId?: string; subject: string },
  what: string,
): Promise<void> {
  const event = { author, action: 'list.exported', ...about, summary: `Exported ${what}.` } as const
  await core.db.$transaction((tx) => appendAudit(core, tx, communityId, [event]))
}
