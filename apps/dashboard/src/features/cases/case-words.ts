import type { CaseOutcome, CaseSource } from '../../gen/graphql.ts'
import type { BadgeProps } from '../../ui/badge.tsx'

export function sourceBadge({ source, observed }: { source: CaseSource; observed: boolean }): BadgeProps {
  if (source === 'RULE') return observed ? { label: 'Only observed' } : { label: 'Rule', tone: 'warn' }
  return source === 'REPORT' ? { label: 'Report', tone: 'bad' } : { label: 'Appeal', tone: 'accent' }
}

interface OutcomeWords {
  key: string
  /** On its button. */
  verb: string
  /** On a resolved case. */
  done: string
  explanation: string
}

const OUTCOMES: Record<CaseOutcome, OutcomeWords> = {
  NO_ACTION: {
    ...{ key: 'a', verb: 'No action', done: 'No action' },
    explanation: 'Closes the case. Whatever a rule has done already stays.',
  },
  DELETE: {
    ...{ key: 'd', verb: 'Delete', done: 'Deleted' },
    explanation:
      'This cannot be undone. Members’ apps hide the flagged messages. Some members may have read them already.',
  },
  WARN: { key: 'w', verb: 'Warn', done: 'Warned', explanation: 'The bot sends them a warning by direct message.' },
  STRIKE: { key: 's', verb: 'Strike', done: 'Strike', explanation: 'Strikes add up, and climb the ladder.' },
  MUTE: {
    ...{ key: 'm', verb: 'Mute', done: 'Muted' },
    explanation: 'XMTP cannot stop anyone from sending, so the bot deletes what they send until the mute ends.',
  },
  REMOVE: {
    ...{ key: 'r', verb: 'Remove', done: 'Removed' },
    explanation: 'The bot removes them from this group. They can be added again.',
  },
  BAN: { key: 'b', verb: 'Ban', done: 'Banned', explanation: 'The bot removes them, and again if anyone adds them.' },
  LIFT: {
    ...{ key: 'u', verb: 'Lift sanctions', done: 'Sanctions lifted' },
    explanation: 'It takes effect at once. Deleted messages cannot be brought back.',
  },
}

const ON_APPEAL: Partial<Record<CaseOutcome, Partial<OutcomeWords>>> = {
  LIFT: { verb: 'Grant appeal', done: 'Granted' },
  NO_ACTION: {
    verb: 'Turn down',
    done: 'Turned down',
    explanation: 'Their sanctions stay, and the bot tells them so.',
  },
}

type About = readonly { source: CaseSource }[]

const allAppeals = (cases: About): boolean => cases.every(({ source }) => source === 'APPEAL')

export function outcomeWords(outcome: CaseOutcome, cases: About): OutcomeWords {
  return { ...OUTCOMES[outcome], ...(allAppeals(cases) && ON_APPEAL[outcome]) }
}

/** Those that suit every one of the cases. */
export function outcomesFor(cases: About): CaseOutcome[] {
  if (cases.some(({ source }) => source === 'APPEAL')) return ['LIFT', 'NO_ACTION']
  return ['NO_ACTION', 'DELETE', 'WARN', 'STRIKE', 'MUTE', 'REMOVE', 'BAN', 'LIFT']
}

export function casePath({ id }: { id: string }): string {
  return `/cases/?${new URLSearchParams({ case: id })}`
}
