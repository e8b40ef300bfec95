import { hash } from 'node:crypto'
import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { readBanList, writeCsv } from '../csv/index.ts'
import { namedCommunity } from '../fleet/subjects.ts'
import { parseInput } from '../input/parse.ts'
import type { Operation } from '../operations/operations.ts'
import { banMembers, listBans, previewBans } from '../sanctions/index.ts'
import { auditExport, importInput, type ListImport } from './list-import.ts'

type Row = ReturnType<typeof readBanList>['rows'][number]

/** One transaction, during which the community's other sanctions and audit entries wait. */
const BATCH = 2000

/** The rows without an error become batches, each of which can be undone as a whole. */
export async function importBans(core: Core, actor: Actor, input: unknown): Promise<ListImport> {
  const { communityId } = await namedCommunity(core, actor, input)
  authorise(actor, 'lists.manage', communityId)
  const { file, apply, idempotencyKey } = parseInput(importInput, input)
  const { rows: read, notes } = readBanList(file)

  const firsts = new Map(read.toReversed().flatMap((row) => (row.error ? [] : [[row.member, row] as const])))
  const bans = [...firsts.values()]
    .sort((a, b) => a.line - b.line)
    .map(({ member, reason, expiresAt }) => ({ member, reason, expiresAt }))
  if (bans.length === 0) return { rows: read, notes }

  const operations: Operation[] = []
  for (let from = 0; apply && from < bans.length; from += BATCH) {
    const key = idempotencyKey && from > 0 ? hash('sha256', `${from} ${idempotencyKey}`) : idempotencyKey
    operations.push(
      await banMembers(core, actor, { communityId, bans: bans.slice(from, from + BATCH), idempotencyKey: key }),
    )
  }
  const failures = apply
    ? operations.flatMap(({ results }) => results.map(({ error }) => error))
    : await previewBans(core, actor, { communityId, bans })
  const refusals = new Map(bans.map(({ member }, index) => [member, failures[index]?.message]))
  const rows = read.map((row) => ({
    ...row,
    error: row.error ?? clashOf(row, firsts.get(row.member)) ?? inWords(refusals.get(row.member)),
  }))
  return { rows, notes, operation: operations.at(-1) }
}

function clashOf(row: Row, first = row): string | undefined {
  const agrees = row.reason === first.reason && row.expiresAt?.getTime() === first.expiresAt?.getTime()
  return agrees ? undefined : 'An earlier row bans them with another reason or expiry, and that one counts.'
}

/** A refusal names a field of the API, which a file does not have. */
function inWords(refusal: string | undefined): string | undefined {
  return refusal?.replace(/^expiresAt: /, 'The expiry ').replace(/^reason: /, 'The reason ')
}

/** The community's own bans in force. Those of a list that it follows are that list's to give. */
export async function exportBans(core: Core, actor: Actor, communityId: string): Promise<string> {
  await namedCommunity(core, actor, { communityId })
  authorise(actor, 'lists.manage', communityId)
  const rows: string[][] = []
  let after: string | undefined
  do {
    const { nodes, pageInfo } = await listBans(core, actor, communityId, { origin: 'OWN', first: 250, after })
    rows.push(...nodes.map(({ member, reason, expiresAt }) => [member, reason, expiresAt?.toISOString() ?? '']))
    after = pageInfo.hasNextPage ? pageInfo.endCursor : undefined
  } while (after)
  await auditExport(core, actor, { communityId, subject: communityId }, 'the bans')
  return writeCsv(['member', 'reason', 'expires'], rows.reverse())
}
