import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { newId } from '../database/ids.ts'
import type { NamedMember } from '../operations/named-members.ts'
import { queueDeletions } from './deletions/queue.ts'
import { type Docket, drawUp } from './docket.ts'
import { readFacts } from './facts.ts'
import { queueLockdowns } from './lockdown/queue.ts'
import { postNotices } from './notices.ts'
import type { Effects, Imposition, Order, Outcome } from './order.ts'
import { queueRemovals } from './removals/queue.ts'
import { auditOf } from './words.ts'

export interface Imposed extends Effects {
  /** One for each order. */
  outcomes: Outcome[]
}

/** The operation by which a caller follows a request to ban, with a result for each order. */
export interface BanRequest {
  operationId: string
  results(outcomes: Outcome[]): NamedMember[]
}

/**
 * The one way to sanction. It locks no group or lane, asks no network and refuses by value, so any transaction may
 * call it. The caller has authorised the author.
 */
export async function impose(
  core: Core,
  tx: Transaction,
  imposition: Imposition,
  orders: Order[],
  request?: BanRequest,
): Promise<Imposed> {
  const by = { ...imposition, batchId: imposition.batchId ?? newId() }
  const { communityId } = by
  if (orders.length === 0 && !request) return { outcomes: [], audit: [], wake: [] }

  // Two groups may strike one member at the same moment, and each must count the other's.
  if (orders.some(({ kind }) => kind !== 'DELETE')) {
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`sanctions/${communityId}`}, 0))`
  }
  const facts = await readFacts(core, tx, communityId, orders)
  const docket = drawUp(facts, by, orders)
  await store(tx, docket)

  const due = [...docket.entries, ...docket.upheld].filter(({ sanction }) => sanction.end === null)
  const report = request && { id: request.operationId, named: request.results(docket.outcomes) }
  const wake = [
    ...(await queueDeletions(tx, facts, communityId, [...docket.entries, ...docket.upheld])),
    ...(await queueRemovals(core, tx, facts, by, due, report)),
    ...(await queueLockdowns(core, tx, facts, by, due)),
    ...(by.quiet ? [] : await postNotices(core, tx, facts, by, docket.entries)),
  ]
  return { outcomes: docket.outcomes, audit: docket.entries.map(({ sanction }) => auditOf(by.author, sanction)), wake }
}

async function store(tx: Transaction, { entries, replaced }: Docket): Promise<void> {
  if (entries.length === 0) return
  // One parameter, since Prisma takes seconds to bind the columns of a large import.
  const rows = JSON.stringify(entries.map(({ sanction }) => sanction))
  await tx.$executeRaw`INSERT INTO "Sanction" SELECT * FROM jsonb_populate_recordset(NULL::"Sanction", ${rows}::jsonb)`
  if (replaced.length === 0) return
  await tx.$executeRaw`
    UPDATE "Sanction" s SET "end" = 'REPLACED', "endedAt" = now(), "replacedById" = r.successor
    FROM unnest(${replaced.map(({ id }) => id)}::text[], ${replaced.map((each) => each.replacedById)}::text[])
      AS r (id, successor)
    WHERE s.id = r.id AND s."end" IS NULL`
}
