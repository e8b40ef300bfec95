import { quotedName } from '../commands/quoted-name.ts'
import type { CaseOutcome } from '../gen/prisma/client.ts'
import type { Case } from './cases.ts'

export const OUTCOME_WORDS: Record<CaseOutcome, string> = {
  NO_ACTION: 'took no action',
  DELETE: 'deleted the message',
  WARN: 'warned the member',
  STRIKE: 'gave the member a strike',
  MUTE: 'muted the member',
  REMOVE: 'removed the member',
  BAN: 'banned the member',
  LIFT: "lifted the member's sanctions",
}

function whereOf({ group }: Case): string {
  return group ? ` in ${quotedName(group)}` : ''
}

export function wordsForReporter(about: Case, outcome: CaseOutcome): string {
  return `Thank you for your report${whereOf(about)}. A moderator looked at it and ${OUTCOME_WORDS[outcome]}.`
}

/** It never says who reported them. */
export function wordsForSubject(about: Case, outcome: CaseOutcome, reason: string | null | undefined): string {
  const decision = about.source === 'APPEAL' ? onAppeal(outcome) : onFlag(about, outcome)
  return reason ? `${decision} Their reason: ${reason}` : decision
}

export function onAppeal(outcome: CaseOutcome): string {
  return outcome === 'LIFT'
    ? 'The moderators have granted your appeal.'
    : 'The moderators have turned down your appeal, and their decision stands.'
}

function onFlag(about: Case, outcome: CaseOutcome): string {
  const looked = `The moderators looked at something that you did${whereOf(about)}`
  if (outcome === 'NO_ACTION') return `${looked}, and took no action.`
  if (outcome === 'DELETE') return `${looked}, and deleted what you wrote.`
  return outcome === 'LIFT' ? `${looked}, and lifted your sanctions.` : `${looked}. Your present sanction stands.`
}
