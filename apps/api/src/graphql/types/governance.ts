import {
  type Ability,
  abilitiesOf,
  mendWarning,
  type RefusedCommit,
  refusedCommitsOfEach,
  rightsTheBotLacks,
  WARNING_KINDS,
  type Warning,
  warningsOfEach,
} from '@reeve/core'
import { batched, builder, connectionOf, pageArgs } from '../builder.ts'
import { mutation } from '../mutation.ts'
import { FailureRef, GroupRef, OperationRef, Role } from '../refs.ts'

const RoleVerdict = builder.objectRef<Ability['verdicts'][number]>('RoleVerdict').implement({
  description: 'Whether a role may do something.',
  fields: (t) => ({
    role: t.expose('role', { type: Role }),
    allowed: t.exposeBoolean('allowed'),
    reason: t.exposeString('reason', { nullable: true, description: 'Why not.' }),
  }),
})

const AbilityRef = builder.objectRef<Ability>('Ability').implement({
  description: 'One thing that can be done in a group, and which roles may.',
  fields: (t) => ({
    description: t.exposeString('description', { description: 'Such as "add members".' }),
    verdicts: t.expose('verdicts', { type: [RoleVerdict] }),
  }),
})

const RefusedCommitRef = builder.objectRef<RefusedCommit>('RefusedCommit').implement({
  description: "A member's change that broke the group's rules, and so had no effect.",
  fields: (t) => ({
    at: t.expose('at', { type: 'DateTime' }),
    actorInboxId: t.exposeString('actorInboxId'),
    reason: t.expose('reason', { type: FailureRef }),
  }),
})

const RefusedCommitConnection = connectionOf(RefusedCommitRef)

const WarningKind = builder.enumType('WarningKind', {
  description: 'Which weakness a warning is about.',
  values: WARNING_KINDS,
})

const WarningRef = builder.objectRef<Warning>('Warning').implement({
  description: 'A weakness in how a group is governed.',
  fields: (t) => ({
    kind: t.expose('kind', { type: WarningKind }),
    message: t.exposeString('message'),
    inboxId: t.exposeString('inboxId', { nullable: true, description: 'Whom it is about.' }),
    mend: t.exposeString('mend', { description: 'What `mendWarning` does about it.' }),
  }),
})

builder.objectFields(GroupRef, (t) => ({
  abilities: t.field({
    description: "Who can do what, by the judge that members' apps apply.",
    type: [AbilityRef],
    resolve: ({ state }) => abilitiesOf(state),
  }),
  rightsTheBotLacks: t.stringList({
    description: 'What it could do as a super admin, and cannot now.',
    resolve: rightsTheBotLacks,
  }),
  refusedCommits: t.field({
    description: "Members' changes that every app dropped, and why. Newest first.",
    type: RefusedCommitConnection,
    args: pageArgs,
    resolve: batched(refusedCommitsOfEach),
  }),
  warnings: t.field({
    type: [WarningRef],
    resolve: async (group, _args, { batch }) => (await batch(warningsOfEach, group)) ?? [],
  }),
}))

mutation('mendWarning', {
  description: "Does what the warning's `mend` says.",
  input: (t) => ({
    groupId: t.id(),
    kind: t.field({ type: WarningKind }),
    member: t.field({
      type: 'MemberRef',
      required: false,
      description: "The warning's `inboxId`, or for ONE_SUPER_ADMIN whom to appoint.",
    }),
  }),
  returns: OperationRef,
  run: mendWarning,
})
