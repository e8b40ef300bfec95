import {
  addWitness,
  found,
  type GroupHealth,
  healthOf,
  listGroupsByHealth,
  removeWitness,
  type Witness,
} from '@reeve/core'
import { builder, pageArgs } from '../../builder.ts'
import { mutation } from '../../mutation.ts'
import { CommunityRef, GroupConnection, GroupRef } from '../../refs.ts'

const WitnessStatus = builder.enumType('WitnessStatus', {
  description: 'How the last comparison with a witness went.',
  values: {
    WAITING: { description: 'It has never been heard. Its operator must name this bot too.' },
    AGREES: { description: 'Its last digest showed the group as the bot has it.' },
    DIFFERS: { description: 'For over a minute it has had another epoch or authenticator.' },
    SILENT: { description: 'Its digest is 2 minutes overdue.' },
    ABSENT: { description: 'It is not a member of the group.' },
  },
})

const WitnessRef = builder.objectRef<Witness>('Witness').implement({
  description: 'Another Reeve bot in the group, with which the bot compares history.',
  fields: (t) => ({
    inboxId: t.exposeString('inboxId'),
    status: t.expose('status', { type: WitnessStatus }),
    addedAt: t.expose('createdAt', { type: 'DateTime' }),
    heardAt: t.expose('heardAt', { type: 'DateTime', nullable: true }),
    epoch: t.exposeString('epoch', { nullable: true }),
    epochAuthenticator: t.exposeString('epochAuthenticator', { nullable: true }),
    digest: t.string({
      nullable: true,
      description: "Its last digest, in base64: a SignedDigest of Reeve's integrity.proto.",
      resolve: ({ digest }) => digest && Buffer.from(digest).toString('base64'),
    }),
  }),
})

const GroupHealthRef = builder.objectRef<GroupHealth>('GroupHealth').implement({
  description: 'Whether the bot has reason to doubt that it saw what members saw.',
  fields: (t) => ({
    lastSyncAt: t.expose('lastSyncAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When the bot was last in step with the network.',
    }),
    witnesses: t.expose('witnesses', { type: [WitnessRef], description: 'At most 8.' }),
    openGaps: t.exposeInt('openGaps'),
    lostMessages: t.exposeInt('lostMessages', {
      description: 'Gaps of the last 7 days that were given up, unless deleted or expired.',
    }),
    conflicts: t.exposeInt('conflicts', { description: 'Those not dismissed.' }),
    needsAttention: t.exposeBoolean('needsAttention', {
      description:
        'It has any of these, a witness that is overdue or differs, or a bot that is paused or may be forked.',
    }),
  }),
})

builder.objectField(GroupRef, 'health', (t) =>
  t.field({
    type: GroupHealthRef,
    resolve: async (group, _args, { batch }) => found(await batch(healthOf, group), 'group'),
  }),
)

builder.objectField(CommunityRef, 'groupHealth', (t) =>
  t.field({
    description: "The groups that the community's bots follow, by their health.",
    type: GroupConnection,
    args: { ...pageArgs, needsAttention: t.arg.boolean({ required: false }) },
    resolve: ({ id }, request, { core, actor }) => listGroupsByHealth(core, actor, id, request),
  }),
)

mutation('addWitness', {
  description: 'Each of the two bots names the other.',
  input: (t) => ({ groupId: t.id(), witness: t.field({ type: 'MemberRef' }) }),
  returns: GroupRef,
  run: addWitness,
})

mutation('removeWitness', {
  description: 'The bot stops comparing with it, and forgets the gaps that only it named.',
  input: (t) => ({ groupId: t.id(), witness: t.field({ type: 'MemberRef' }) }),
  returns: GroupRef,
  run: removeWitness,
})
