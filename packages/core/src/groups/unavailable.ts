import type { Failure } from '../errors.ts'
import type { GroupStatus } from '../gen/prisma/client.ts'

/** Why the bot cannot act in a group, if it cannot. */
export function whyUnavailable({
  status,
  pausedFor,
}: {
  status: GroupStatus
  pausedFor: string | null
}): Failure | undefined {
  switch (status) {
    case 'ACTIVE':
      return undefined
    case 'PAUSED':
      return {
        code: 'GROUP_PAUSED',
        message: `The group demands version ${pausedFor}, so the bot is paused there until Reeve is upgraded.`,
      }
    case 'FORKED':
      return {
        code: 'GROUP_FORKED',
        message: 'The bot has lost step with the group. A super admin must remove it and add it again.',
      }
    case 'INVITED':
      return { code: 'BOT_NOT_IN_GROUP', message: 'The bot has not joined this group. Accept its invitation first.' }
    case 'REMOVED':
      return {
        code: 'BOT_NOT_IN_GROUP',
        message: 'The bot has left or was removed from this group. A member must add it again.',
      }
  }
}
