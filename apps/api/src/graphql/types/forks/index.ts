import {
  dismissFork,
  type Fork,
  type ForkHealth,
  findBots,
  findFork,
  findGroups,
  forkHealthOf,
  forksOfEach,
  found,
  listForks,
  mendFork,
} from '@reeve/core'
import { batched, builder, connectionOf, pageArgs } from '../../builder.ts'
import { groupOperation, mutation } from '../../mutation.ts'
import { BotRef, CommunityRef, GroupRef } from '../../refs.ts'
import { CommitLogStatus, ForkEvidence, ForkOutcome, ForkStatus } from './enums.ts'

const ForkRef = builder.objectRef<Fork>('Fork').implement({
  description: 'A time when a bot lost step with a group, or seemed to.',
  fields: (t) => ({
    id: t.exposeID('id'),
    group: t.field({
      type: GroupRef,
      resolve: async ({ groupId }, _args, { batch }) => found(await batch(findGroups, groupId), 'group'),
    }),
    bot: t.field({
      type: BotRef,
      resolve: async ({ botId }, _args, { batch }) => found(await batch(findBots, botId), 'bot'),
    }),
    evidence: t.expose('evidence', { type: ForkEvidence }),
    explanation: t.exposeString('explanation', { description: 'The evidence, as a sentence.' }),
    witnessInboxId: t.exposeString('witness', { nullable: true }),
    noticedAt: t.expose('noticedAt', { type: 'DateTime' }),
    stoppedAt: t.expose('stoppedAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When the bot stopped acting. Null while it is only a suspicion.',
    }),
    askedAt: t.expose('askedAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When the bot last asked to be added again.',
    }),
    endedAt: t.expose('endedAt', { type: 'DateTime', nullable: true }),
    outcome: t.expose('outcome', { type: ForkOutcome, nullable: true }),
  }),
})

const ForkConnection = connectionOf(ForkRef)

const ForkHealthRef = builder.objectRef<ForkHealth>('ForkHealth').implement({
  description: "Whether the community's bots are in step with a group.",
  fields: (t) => ({
    status: t.expose('status', { type: ForkStatus }),
    open: t.expose('open', { type: [ForkRef], description: 'At most one for each installation.' }),
    rescuers: t.exposeStringList('rescuers', {
      description: 'The inbox ids of the super admins who could add a forked bot again.',
    }),
    commitLog: t.expose('commitLog', { type: CommitLogStatus }),
    commitLogEpoch: t.exposeString('commitLogEpoch', {
      nullable: true,
      description: "The epoch that the network's commit log had reached when it was last read.",
    }),
  }),
})

const forkArgs = builder.args((t) => ({
  ...pageArgs,
  open: t.boolean({ required: false, description: 'Only those that have not ended, or only those that have.' }),
}))

builder.objectFields(GroupRef, (t) => ({
  forkHealth: t.field({
    type: ForkHealthRef,
    resolve: async (group, _args, { batch }) => found(await batch(forkHealthOf, group), 'group'),
  }),
  forks: t.field({
    description: 'When a bot lost step with this group, newest first.',
    type: ForkConnection,
    args: forkArgs,
    resolve: batched(forksOfEach),
  }),
}))

builder.objectField(CommunityRef, 'forks', (t) =>
  t.field({
    description: 'When a bot lost step with a group, newest first.',
    type: ForkConnection,
    args: forkArgs,
    resolve: ({ id }, args, { core, actor }) => listForks(core, actor, id, args),
  }),
)

builder.queryField('fork', (t) =>
  t.field({
    description: 'One fork, by its id.',
    type: ForkRef,
    nullable: true,
    args: { id: t.arg.id() },
    resolve: (_root, { id }, { core, actor }) => findFork(core, actor, id),
  }),
)

groupOperation('mendFork', mendFork, {
  description: "Removes a member's devices and adds them again in one commit. The bot must be a super admin.",
  input: (t) => ({
    member: t.field({ type: 'MemberRef' }),
    installationId: t.string({ required: false, description: 'One device, in hex. Without it, all of them.' }),
  }),
})

mutation('dismissFork', {
  description: 'Tells a bot that stopped on uncertain evidence to carry on, which it does within seconds.',
  input: (t) => ({ forkId: t.id() }),
  returns: ForkRef,
  run: dismissFork,
})
