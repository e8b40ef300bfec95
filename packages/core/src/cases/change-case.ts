import { hash } from 'node:crypto'
import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { type AuditEvent, appendAudit } from '../audit/append.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { type Failure, ReeveError } from '../errors.ts'
import type { CaseOutcome, Prisma } from '../gen/prisma/client.ts'
import { lockGroup } from '../groups/lock.ts'
import { optionalKey, runOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'
import type { Wake } from '../sync/jobs.ts'
import { CASE_QUERY, type Case, claimOf, requireCase } from './cases.ts'

export interface CaseWrite {
  tx: Transaction
  /** As it is under its lock. */
  current: Case
  audit: AuditEvent[]
  wake: Wake
  /** Audits something that the actor did to the case. */
  record(action: AuditEvent['action'], summary: string): void
}

/** The one way to change a case: authorised, locked against a second moderator, audited, and once for each key. */
export async function changeCase(
  core: Core,
  actor: Actor,
  { name, input }: { name: string; input: unknown },
  change: (write: CaseWrite) => Promise<void>,
): Promise<Case> {
  const { id, communityId, groupId } = await requireCase(core, actor, input)
  const wake: CaseWrite['wake'] = []
  await runOnce(core, actor, {
    name,
    input,
    resultId: id,
    prepare: async () => async (tx) => {
      // The group's lane takes sanctions and cases in the other order.
      if (groupId) await lockGroup(tx, groupId)
      await tx.$queryRaw`SELECT id FROM "Case" WHERE id = ${id} FOR NO KEY UPDATE`
      const current = await tx.case.findUniqueOrThrow({ where: { id }, ...CASE_QUERY })
      const audit: AuditEvent[] = []
      const record: CaseWrite['record'] = (action, summary) => {
        audit.push({ author: actor, action, groupId, subject: id, summary })
      }
      await change({ tx, current, audit, wake, record })
      await appendAudit(core, tx, communityId, audit)
    },
  })
  core.jobs.addAll(wake)
  return core.db.case.findUniqueOrThrow({ where: { id }, ...CASE_QUERY })
}

export const UNCLAIMED = { claimedById: null, claimedByName: null, claimedUntil: null }

export function resolvedAs(outcome: CaseOutcome): Prisma.CaseUpdateManyMutationInput {
  return { status: 'RESOLVED', outcome, resolvedAt: new Date(), gatherKey: null, ...UNCLAIMED }
}

export function requireUnresolved({ status }: Case): void {
  if (status === 'RESOLVED') throw new ReeveError('ALREADY_DONE', 'This case has been resolved already.')
}

export function requireFree(current: Case, actor: Actor): void {
  const claim = claimOf(current)
  if (claim && claim.id !== actor.id) {
    throw new ReeveError('CONTENDED', `${claim.name} has claimed this case. Take it over to work on it.`)
  }
}

export interface CaseResult {
  caseId: string
  case?: Case
  error?: Failure
}

const several = z.looseObject({
  caseIds: z.array(z.string()).min(1, 'must name a case').max(100, 'takes at most 100 cases at a time'),
  idempotencyKey: optionalKey,
})

type CaseAction = (core: Core, actor: Actor, input: unknown) => Promise<Case>

/** Each case has its own transaction, so that one which fails does not stop the others. */
export function forSeveralCases(
  action: CaseAction,
): (core: Core, actor: Actor, input: unknown) => Promise<{ results: CaseResult[] }> {
  return async (core, actor, input) => {
    const { caseIds, idempotencyKey: key, ...shared } = parseInput(several, input)
    const results: CaseResult[] = []
    for (const caseId of new Set(caseIds)) {
      try {
        const idempotencyKey = key && hash('sha256', `${caseId} ${key}`)
        results.push({ caseId, case: await action(core, actor, { ...shared, caseId, idempotencyKey }) })
      } catch (error) {
        if (!(error instanceof ReeveError)) throw error
        results.push({ caseId, error: { code: error.code, message: error.message } })
      }
    }
    return { results }
  }
}
