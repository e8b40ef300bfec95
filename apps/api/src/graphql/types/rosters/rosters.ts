import {
  appendRosterEvents,
  archiveRoster,
  createRoster,
  exportRoster,
  findRoster,
  frozenRosters,
  importRosterMembers,
  listRosters,
  membersOfRosters,
  ROSTER_EVENT_TYPES,
  type RosterPeer,
  rosterPeersOf,
} from '@reeve/core'
import { batched, builder, connectionOf, pageArgs } from '../../builder.ts'
import { mutation } from '../../mutation.ts'
import { BotRef, CommunityRef, Role } from '../../refs.ts'
import { relatedCommunity } from '../../related.ts'
import { fileFields, ListImportRef } from '../lists.ts'
import { MemberConnection } from '../members.ts'
import { RosterRef } from './refs.ts'

const PeerRef = builder.objectRef<RosterPeer>('RosterPeer').implement({
  description: 'An inbox to which the bot sends the roster, and how far it has caught up.',
  fields: (t) => ({
    inboxId: t.exposeString('inboxId'),
    isAdmin: t.exposeBoolean('isAdmin'),
    behind: t.exposeInt('behind', { description: 'How many of the updates held here it has not confirmed.' }),
    isAhead: t.exposeBoolean('isAhead', { description: 'It says that it holds updates which have not arrived here.' }),
    heardAt: t.expose('heardAt', { type: 'DateTime', nullable: true, description: 'Null if it has never answered.' }),
    retryAt: t.expose('retryAt', {
      type: 'DateTime',
      nullable: true,
      description: 'When the bot next writes to it unasked.',
    }),
  }),
})

RosterRef.implement({
  description: 'A signed membership log that several deployments share, and that groups can follow.',
  fields: (t) => ({
    id: t.exposeID('id'),
    community: t.field({ type: CommunityRef, resolve: relatedCommunity }),
    chatId: t.exposeString('chatId', { description: 'The same on every deployment that holds this roster.' }),
    name: t.exposeString('name'),
    bot: t.expose('bot', { type: BotRef, description: 'The bot through which this community holds the roster.' }),
    admins: t.exposeStringList('admins', { description: 'Provisional ones too: they can already act.' }),
    provisionalAdmins: t.exposeStringList('provisionalAdmins', {
      description: 'Those whose role is not yet sealed by a checkpoint that all admins have signed.',
    }),
    members: t.field({
      description: 'Admins first. `joinedAt` is when this deployment learned of it, and `devices` is 0.',
      type: MemberConnection,
      args: {
        ...pageArgs,
        role: t.arg({ type: Role, required: false }),
        search: t.arg.string({ required: false, description: 'The start of an inbox id, or a whole address.' }),
      },
      resolve: batched(membersOfRosters),
    }),
    peers: t.field({
      type: [PeerRef],
      resolve: async (roster, _args, { batch }) => (await batch(rosterPeersOf, roster)) ?? [],
    }),
    learnedFrom: t.exposeString('learnedFrom', {
      nullable: true,
      description: 'Who sent it. Null if it was created here.',
    }),
    adopted: t.exposeBoolean('adopted', { description: 'An operator here has created, edited or attached it.' }),
    archived: t.exposeBoolean('archived'),
    frozen: t.boolean({
      description: 'The bot has left the roster, so this copy is neither kept up to date nor enforced.',
      resolve: async (roster, _args, { batch }) => (await batch(frozenRosters, roster)) ?? false,
    }),
    lastCheckpoint: t.exposeInt('lastCheckpoint', { description: 'Its number, or 0 before the first.' }),
    hasRivalCheckpoints: t.exposeBoolean('hasRivalCheckpoints', {
      description: 'Admins have sealed two versions of the history. Both stand, and nothing more is sealed.',
    }),
    eventCount: t.exposeInt('eventCount', { description: 'Void ones too. Each member of a plural event counts.' }),
    unsealedEventCount: t.exposeInt('unsealedEventCount'),
    changedAt: t.expose('changedAt', { type: 'DateTime', description: 'When the last update arrived.' }),
    export: t.string({
      description: 'The signed history as JSON, which `reeve roster verify` checks offline.',
      resolve: (roster, _args, { core, actor }) => exportRoster(core, actor, roster),
    }),
  }),
})

const RosterConnection = connectionOf(RosterRef)

builder.objectField(CommunityRef, 'rosters', (t) =>
  t.field({
    description: 'Those created here, and those learned from peers.',
    type: RosterConnection,
    args: { ...pageArgs, archived: t.arg.boolean({ required: false, defaultValue: false }) },
    resolve: ({ id }, request, { core, actor }) => listRosters(core, actor, id, request),
  }),
)

builder.queryField('roster', (t) =>
  t.field({
    description: "A community's copy of a roster.",
    type: RosterRef,
    nullable: true,
    args: { id: t.arg.id() },
    resolve: (_root, { id }, { core, actor }) => findRoster(core, actor, id),
  }),
)

const RosterEventType = builder.enumType('RosterEventType', {
  description: 'A change that can be signed into a roster.',
  values: Object.keys(ROSTER_EVENT_TYPES),
})

const RosterEventInput = builder.inputType('RosterEventInput', {
  description: 'One change to a roster.',
  fields: (t) => ({
    type: t.field({ type: RosterEventType }),
    member: t.field({ type: 'MemberRef', required: false, description: 'For ADMIN_REMOVED it can only be the bot.' }),
    name: t.string({ required: false, description: 'For NAME_CHANGED.' }),
  }),
})

mutation('createRoster', {
  description: 'The bot becomes its first member and admin.',
  input: (t) => ({ botId: t.id(), name: t.string() }),
  returns: RosterRef,
  run: createRoster,
})

mutation('appendRosterEvents', {
  description:
    'One signed update, by the bot through which this community holds the roster. Events that already hold are left out, and one that the rules forbid refuses them all.',
  input: (t) => ({ rosterId: t.id(), events: t.field({ type: [RosterEventInput], description: 'At most 1,000.' }) }),
  returns: RosterRef,
  run: appendRosterEvents,
})

mutation('importRosterMembers', {
  description: 'Adds those in a file with the column member. At most 10,000 rows, of which 1,000 may be addresses.',
  input: (t) => ({ rosterId: t.id(), ...fileFields(t) }),
  returns: ListImportRef,
  run: importRosterMembers,
})

mutation('archiveRoster', {
  description: 'The bot stops sending and receiving it, and it leaves the list. `archived: false` restores it.',
  input: (t) => ({ rosterId: t.id(), archived: t.boolean({ required: false, defaultValue: true }) }),
  returns: RosterRef,
  run: archiveRoster,
})
