import {
  type CommunityErasure,
  eraseCommunity,
  eraseMember,
  type MemberErasure,
  REMAINDER_KINDS,
  type Remainder,
} from '@reeve/core'
import { builder } from '../builder.ts'
import { mutation } from '../mutation.ts'

const RemainderKind = builder.enumType('RemainderKind', {
  description: 'Why something about a member could not be erased.',
  values: REMAINDER_KINDS,
})

const RemainderRef = builder.objectRef<Remainder>('Remainder').implement({
  description: 'Something that the community still holds about an erased member.',
  fields: (t) => ({
    kind: t.expose('kind', { type: RemainderKind }),
    explanation: t.exposeString('explanation', { description: 'Why, and what would end it.' }),
  }),
})

mutation('eraseMember', {
  description:
    "Erases a member's messages, DMs, cases and past sanctions for good, and strikes their name from the audit log " +
    'and from past operations. It removes them from no group, and can be repeated.',
  input: (t) => ({ communityId: t.id(), member: t.field({ type: 'MemberRef' }) }),
  returns: builder.objectRef<MemberErasure>('MemberErasure').implement({
    description: "The outcome of erasing a member's data.",
    fields: (t) => ({ remains: t.expose('remains', { type: [RemainderRef] }) }),
  }),
  run: eraseMember,
})

export const CommunityErasureRef = builder.objectRef<CommunityErasure>('CommunityErasure').implement({
  description: 'The outcome of erasing a community.',
  fields: (t) => ({ communityId: t.exposeID('communityId'), erasedAt: t.expose('erasedAt', { type: 'DateTime' }) }),
})

mutation('eraseCommunity', {
  description:
    "Erases a community for good, with its bots' keys. The groups live on in members' apps, with the bots as silent " +
    "members. The community's API keys stop working at once.",
  input: (t) => ({
    communityId: t.id(),
    name: t.string({ description: "The community's name, to confirm." }),
    abandonGroups: t.boolean({
      required: false,
      defaultValue: false,
      description: 'Confirms that some groups are left without a super admin for ever.',
    }),
  }),
  returns: CommunityErasureRef,
  run: eraseCommunity,
})
