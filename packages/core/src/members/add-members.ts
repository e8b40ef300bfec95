import { type GroupState, type InboxId, MAX_MEMBERS } from '@reeve/engine'
import { z } from 'zod'
import { ReeveError } from '../errors.ts'
import { idOrAddress, type MemberRef, memberRefs, plainVersion } from '../input/fields.ts'
import { defineOperation } from '../operations/definition.ts'
import type { NamedMembers } from '../operations/named-members.ts'
import { commit, done, naming, refuse, type Step } from '../operations/step.ts'
import { ridingVersion, withRaise } from '../versions/raise-min-version.ts'

export interface MembersPlan {
  members: InboxId[]
  minVersion?: string | undefined
}

export const addMembers = defineOperation({
  kind: 'ADD_MEMBERS',
  needs: 'members.manage',
  input: z.object({ members: memberRefs, minVersion: plainVersion.nullish() }),
  plan: async (input, members, may): Promise<MembersPlan> => ({
    minVersion: ridingVersion(input.minVersion, may),
    members: await newcomers(members, input.members, MAX_MEMBERS),
  }),

  nextStep(situation, { members, minVersion }) {
    const { state, failed } = situation
    const missing = members.filter((member) => !state.members.has(member) && !failed.has(member))
    return withRaise(missing.length > 0 ? addStep(state, missing) : done(), situation, minVersion)
  },
})

/** Those who are unknown take no room, but a list that no group could hold is refused unread. */
export function newcomers(members: NamedMembers, refs: MemberRef[], room: number): Promise<InboxId[]> {
  const { size } = new Set(refs.map(idOrAddress))
  if (size <= room) return members.many(refs, 'must-be-registered')
  throw new ReeveError(
    'LIMIT_EXCEEDED',
    `An XMTP group holds at most ${MAX_MEMBERS} members with its bot, and this names ${size}.`,
  )
}

export function addStep(state: GroupState, members: InboxId[]): Step {
  const { size } = state.members
  if (size + members.length <= MAX_MEMBERS) return commit(`Add ${naming(members)}`, { add: members })
  return refuse(
    'LIMIT_EXCEEDED',
    `An XMTP group holds at most ${MAX_MEMBERS} members. This one has ${size}, and no room for ${members.length} more.`,
  )
}
