import { encodeLeaveRequest, type GroupState, type InboxId } from '@reeve/engine'
import { z } from 'zod'
import type { Failure } from '../errors.ts'
import { demoteStep } from '../governance/role-lists.ts'
import { withDefault } from '../input/fields.ts'
import { defineOperation } from '../operations/definition.ts'
import { send } from '../operations/step.ts'

/** Nobody can commit their own removal, and a super admin cannot be removed: the bot steps down, and asks. */
export const leaveGroup = defineOperation({
  kind: 'LEAVE_GROUP',
  needs: 'groups.govern',
  pinned: true,
  input: z.object({ giveUpControl: withDefault(z.boolean(), false) }),
  plan: (input) => input,

  nextStep(situation, { giveUpControl }) {
    const { state, bot } = situation
    return state.superAdmins.has(bot)
      ? demoteStep(situation, bot, giveUpControl)
      : send('Ask to be removed', encodeLeaveRequest())
  },
})

/** A message loses no race against a commit, so the bot may have been promoted, and be relied on, when its request lands. */
export function whyLeaveIsVoid({ superAdmins }: GroupState, bot: InboxId): Failure | undefined {
  if (!superAdmins.has(bot)) return undefined
  return { code: 'CONTENDED', message: 'The bot was made a super admin just as it asked to leave, so it stays.' }
}
