import {
  dismissLapse,
  type FailedJob,
  findBots,
  type Lapse,
  listFailedJobs,
  listLapses,
  retryFailedJobs,
} from '@reeve/core'
import { builder, connectionOf, pageArgs } from '../builder.ts'
import { mutation, optionalList } from '../mutation.ts'
import { BotRef, CommunityRef, GroupRef } from '../refs.ts'
import { relatedGroup } from '../related.ts'

const LapseCause = builder.enumType('LapseCause', {
  description: 'Why protection has stopped.',
  values: {
    NO_WORKER: {},
    QUEUE_DOWN: {},
    NETWORK_DOWN: {},
    CUTOVER_ANNOUNCED: { description: 'It has not yet, but XMTP has named the time at which this network closes.' },
    CUTOVER: { description: 'XMTP has closed this network.' },
    BOT_PAUSED: { description: "The group's minimum version is above the bot's." },
    BOT_FORKED: {},
    BOT_REMOVED: {},
    BOT_STUCK: { description: "The bot's job in this group has failed for a minute." },
    RIGHTS_LOST: { description: 'A member took a role or a right from the bot.' },
  },
})

const LapseRef = builder.objectRef<Lapse>('Lapse').implement({
  description: 'Protection that has stopped and not yet resumed, in one group or in all.',
  fields: (t) => ({
    id: t.exposeID('id'),
    cause: t.expose('cause', { type: LapseCause }),
    explanation: t.exposeString('explanation'),
    since: t.expose('since', { type: 'DateTime' }),
    group: t.field({
      description: 'Null if it concerns all groups.',
      type: GroupRef,
      nullable: true,
      resolve: relatedGroup,
    }),
  }),
})

const JobKind = builder.enumType('JobKind', {
  description: 'What a job does.',
  values: {
    LANE: { value: 'lane', description: 'Reads one conversation, and acts in it.' },
    INSTALLATION: { value: 'installation', description: 'Keeps a bot reachable, and reads its invitations.' },
    FLEET: { value: 'fleet', description: 'Moves an operation across groups on.' },
    INTEGRITY: { value: 'integrity', description: "Compares a group's history with its witnesses." },
    ROSTERS: { value: 'rosters', description: "Exchanges and enforces the community's rosters." },
    LETTERS: { value: 'letters', description: "Sends a bot's direct messages to one person." },
    COMMANDS: { value: 'commands', description: "Carries out the community's chat commands." },
  } as const,
})

const FailedJobRef = builder.objectRef<FailedJob>('FailedJob').implement({
  description: 'Background work whose latest run failed. Reeve tries it again by itself, and a success clears it.',
  fields: (t) => ({
    id: t.exposeID('id'),
    kind: t.expose('kind', { type: JobKind }),
    subject: t.exposeString('subject', { description: 'The `id` in its lines of the log.' }),
    group: t.field({
      description: 'Null for a job that works on no group, or on direct messages.',
      type: GroupRef,
      nullable: true,
      resolve: relatedGroup,
    }),
    bot: t.field({
      type: BotRef,
      nullable: true,
      resolve: ({ botId }, _args, { batch }) => (botId ? batch(findBots, botId) : null),
    }),
    error: t.exposeString('error', { description: 'The latest, without any value that it quoted.' }),
    failures: t.exposeInt('failures'),
    firstFailedAt: t.expose('firstFailedAt', { type: 'DateTime' }),
    lastFailedAt: t.expose('lastFailedAt', { type: 'DateTime' }),
  }),
})

const LapseConnection = connectionOf(LapseRef)
const FailedJobConnection = connectionOf(FailedJobRef)

builder.objectFields(CommunityRef, (t) => ({
  lapses: t.field({
    description: 'Where protection has stopped, oldest first, without what has been dismissed.',
    type: LapseConnection,
    args: {
      ...pageArgs,
      inGroups: t.arg.boolean({ required: false, description: 'Only those of single groups, or only the others.' }),
    },
    resolve: ({ id }, args, { core, actor }) => listLapses(core, actor, id, args),
  }),
  failedJobs: t.field({
    description: 'Background work that is failing, oldest first.',
    type: FailedJobConnection,
    args: pageArgs,
    resolve: ({ id }, args, { core, actor }) => listFailedJobs(core, actor, id, args),
  }),
}))

mutation('dismissLapse', {
  description: "Takes a group's lapse off the list and the banner. Its end, or a new cause, is still told.",
  input: (t) => ({ groupId: t.id() }),
  returns: GroupRef,
  run: dismissLapse,
})

mutation('retryFailedJobs', {
  description: 'Runs failed jobs again now.',
  input: (t) => ({
    communityId: t.id(),
    jobIds: t.idList({ ...optionalList, description: 'At most 250. Without it, the 1,000 that have waited longest.' }),
  }),
  returns: builder.objectRef<{ retried: number }>('JobRetry').implement({
    description: 'Jobs that were queued again.',
    fields: (t) => ({
      retried: t.exposeInt('retried', { description: 'One that has succeeded since is not counted.' }),
    }),
  }),
  run: retryFailedJobs,
})
