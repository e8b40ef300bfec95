import type { PolicyOption } from '../../gen/graphql.ts'
import { MIN_VERSION_FIELD, type Question } from './questions.ts'

/** The answers that the operator has picked, by question key. The rest follow the group as it changes. */
export type Draft = ReadonlyMap<string, PolicyOption>

export interface Change extends Question {
  after: PolicyOption
}

export function changesOf(questions: readonly Question[], draft: Draft): Change[] {
  return questions
    .map((question) => ({ ...question, after: draft.get(question.key) ?? question.option }))
    .filter(({ option, after }) => option !== after)
}

export function locksPermissions({ action, after }: Change): boolean {
  return action === 'UPDATE_PERMISSIONS' && after === 'DENY'
}

/** A consequence that the question alone does not suggest. */
export function cautionFor(change: Change): string | undefined {
  const { action, field, after } = change
  if (locksPermissions(change))
    return 'Reeve will refuse every later change of permissions, including undoing this one.'
  if (action === 'REMOVE_MEMBER' && after === 'DENY') return 'Not even the bot can remove anyone, and nobody can leave.'
  if (field === MIN_VERSION_FIELD && (after === 'ALLOW' || after === 'ADMIN')) {
    return 'Any of them could then pause other members, and the bot, until they upgrade.'
  }
  return after === 'DENY' ? 'This binds super admins and the bot too.' : undefined
}
