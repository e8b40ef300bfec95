import type { CommitLogStatus, ForkOutcome } from '../../gen/graphql.ts'

export const OUTCOMES: Record<ForkOutcome, string> = {
  REREAD: 'The missing change arrived',
  READDED: 'Added again',
  FALSE_ALARM: 'False alarm',
  DISMISSED: 'Told to carry on',
  REPLACED: 'Installation replaced',
}

export const COMMIT_LOG: Record<CommitLogStatus, string> = {
  PENDING: 'The bot has not yet looked at the record by which members’ apps check that they are in step.',
  PUBLISHING: 'The bot keeps the record by which members’ apps check that they are in step.',
  READING: 'The bot checks itself against the record that the group’s super admins keep.',
  FOREIGN_KEY: 'Someone else started the record that members’ apps check against, and the bot cannot add to it.',
  BROKEN: 'The record that members’ apps check against has a gap or a false entry, and the bot cannot add to it.',
  UNSUPPORTED: 'This network keeps no record by which members’ apps could check that they are in step.',
}
