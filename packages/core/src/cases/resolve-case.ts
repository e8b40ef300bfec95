import { asInboxId, encodeText } from '@reeve/engine'
import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import { parseInput } from '../input/parse.ts'
import { type Letter, postLetters } from '../threads/letters.ts'
import { recordEvent } from './case-events.ts'
import type { Case } from './cases.ts'
import { type CaseWrite, changeCase, requireFree, requireUnresolved, resolvedAs } from './change-case.ts'
import { OUTCOME_WORDS, wordsForReporter, wordsForSubject } from './outcome-words.ts'
import { carryOut, type Verdict, verdict } from './verdict.ts'

export function resolveCase(core: Core, actor: Actor, input: unknown): Promise<Case> {
  const decided = parseInput(verdict, input)
  const { outcome, note } = decided
  return changeCase(core, actor, { name: 'resolveCase', input }, async (write) => {
    const { tx, current, wake, record } = write
    requireUnresolved(current)
    if (current.status === 'ESCALATED') authorise(actor, 'cases.decide', current.communityId, current.groupId)
    requireFree(current, actor)

    const told = await carryOut(core, actor, write, decided)
    await tx.case.updateMany({ where: { id: current.id }, data: resolvedAs(outcome) })
    await recordEvent(core, tx, { caseId: current.id, kind: 'RESOLVED', author: actor, note })
    wake.push(...(await postLetters(core, tx, await outcomeLetters(actor, write, decided, told))))
    record('case.resolved', `Resolved a case, and ${OUTCOME_WORDS[outcome]}.`)
  })
}

async function outcomeLetters(author: Actor, write: CaseWrite, decided: Verdict, told: boolean): Promise<Letter[]> {
  const { tx, current } = write
  const { outcome, reason } = decided
  const letter = (botId: string, peer: string, text: string): Letter => {
    return { botId, peer: asInboxId(peer), content: encodeText(text), author, purpose: 'notice' }
  }
  const askers = await tx.caseFlag.findMany({
    where: { caseId: current.id, botId: { not: null } },
    distinct: ['reporterInboxId'],
    select: { botId: true, reporterInboxId: true },
  })
  const letters = askers.flatMap(({ botId, reporterInboxId }) =>
    botId && reporterInboxId ? [letter(botId, reporterInboxId, wordsForReporter(current, outcome))] : [],
  )
  // Someone whom a rule only observed, and whom nothing happens to, has no outcome to learn.
  if (told || (current.observed && outcome === 'NO_ACTION')) return letters

  const botId = askers[0]?.botId ?? (await actingBotId(write))
  if (botId) letters.push(letter(botId, current.subjectInboxId, wordsForSubject(current, outcome, reason)))
  return letters
}

async function actingBotId({ tx, current }: CaseWrite): Promise<string | undefined> {
  const [row] = await tx.$queryRaw<{ botId: string }[]>`
    SELECT i."botId" FROM "Group" g
    JOIN "Lane" l ON l.id = g."actingLaneId" JOIN "Installation" i ON i.id = l."installationId"
    WHERE g.id = ${current.groupId}`
  return row?.botId
}
