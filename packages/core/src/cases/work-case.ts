import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import type { Core } from '../core.ts'
import { MINUTE_MS } from '../durations.ts'
import { withDefault } from '../input/fields.ts'
import { parseInput } from '../input/parse.ts'
import { noteText, recordEvent } from './case-events.ts'
import { type Case, claimOf } from './cases.ts'
import { changeCase, requireFree, requireUnresolved, UNCLAIMED } from './change-case.ts'

const CLAIM_MS = 15 * MINUTE_MS

export function claimCase(core: Core, actor: Actor, input: unknown): Promise<Case> {
  const { takeOver } = parseInput(z.object({ takeOver: withDefault(z.boolean(), false) }), input)
  return changeCase(core, actor, { name: 'claimCase', input }, async ({ tx, current, record }) => {
    requireUnresolved(current)
    if (!takeOver) requireFree(current, actor)
    await tx.case.updateMany({
      where: { id: current.id },
      data: { claimedById: actor.id, claimedByName: actor.name, claimedUntil: new Date(Date.now() + CLAIM_MS) },
    })
    const earlier = claimOf(current)
    if (earlier?.id === actor.id) return
    record('case.claimed', earlier ? `Took a case over from ${earlier.name}.` : 'Claimed a case.')
  })
}

export function releaseCase(core: Core, actor: Actor, input: unknown): Promise<Case> {
  return changeCase(core, actor, { name: 'releaseCase', input }, async ({ tx, current, record }) => {
    requireFree(current, actor)
    if (!claimOf(current)) return
    await tx.case.updateMany({ where: { id: current.id }, data: UNCLAIMED })
    record('case.released', 'Gave up the claim to a case.')
  })
}

export function addCaseNote(core: Core, actor: Actor, input: unknown): Promise<Case> {
  const { note } = parseInput(z.object({ note: noteText.min(1, 'must not be empty') }), input)
  return changeCase(core, actor, { name: 'addCaseNote', input }, async ({ tx, current, record }) => {
    await recordEvent(core, tx, { caseId: current.id, kind: 'NOTED', author: actor, note })
    record('case.noted', 'Wrote a note on a case.')
  })
}

export function escalateCase(core: Core, actor: Actor, input: unknown): Promise<Case> {
  const { note } = parseInput(z.object({ note: noteText.nullish() }), input)
  return changeCase(core, actor, { name: 'escalateCase', input }, async ({ tx, current, record }) => {
    requireUnresolved(current)
    requireFree(current, actor)
    if (current.status === 'ESCALATED' && !note) return
    await tx.case.updateMany({ where: { id: current.id }, data: { status: 'ESCALATED', ...UNCLAIMED } })
    await recordEvent(core, tx, { caseId: current.id, kind: 'ESCALATED', author: actor, note })
    record('case.escalated', 'Escalated a case to the admins.')
  })
}
