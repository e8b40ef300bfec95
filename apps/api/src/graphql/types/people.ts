import {
  type Device,
  type Dossier,
  findDossier,
  findProfiles,
  type ListedPerson,
  listPeople,
  type Membership,
  PERSON_SORTS,
  type Profile,
  setNickname,
} from '@reeve/core'
import { builder, connectionOf, pageArgs, type Ref } from '../builder.ts'
import { mutation } from '../mutation.ts'
import { CommunityRef, GroupRef, Role } from '../refs.ts'
import { ThreadRef } from './threads.ts'

const BANNED = 'A ban, of its own or on a list that it follows, keeps them out of the community.'

/** A type that has a profile's fields, before any of its own. */
function profileType<Shape extends Profile>(name: string, description: string): Ref<Shape> {
  const type = builder.objectRef<Profile>(name).implement({
    description,
    fields: (t) => ({
      inboxId: t.exposeString('inboxId'),
      name: t.exposeString('name', {
        description: "A bot's name, the nickname, or else a name that is made from the inbox id and never changes.",
      }),
      nickname: t.exposeString('nickname', { nullable: true, description: 'Given by an operator.' }),
      addresses: t.exposeStringList('addresses', { description: 'Empty unless they are `known`.' }),
      isBot: t.exposeBoolean('isBot', { description: "One of this community's bots." }),
      simulated: t.exposeBoolean('simulated', { description: 'A member of the demo, whom Reeve plays.' }),
      known: t.exposeBoolean('known', { description: 'They appear in a part of the community that you may see.' }),
    }),
  })
  return type as Ref<unknown> as Ref<Shape>
}

const ProfileRef = profileType<Profile>('Profile', "How a community's operators know an inbox. Members never see it.")

const PersonRef = profileType<ListedPerson>(
  'Person',
  'Someone in a list, with their standing in the groups that it covers.',
)

builder.objectFields(PersonRef, (t) => ({
  groupCount: t.exposeInt('groupCount'),
  role: t.expose('role', { type: Role, nullable: true, description: 'Their highest. Null if they are in no group.' }),
  devices: t.exposeInt('devices', { description: 'The most that they have in one group.' }),
  joinedAt: t.expose('joinedAt', { type: 'DateTime', nullable: true, description: 'The earliest.' }),
  banned: t.exposeBoolean('banned', { description: BANNED }),
}))

const MembershipRef = builder.objectRef<Membership>('Membership').implement({
  description: "Someone's place in one group.",
  fields: (t) => ({
    group: t.expose('group', { type: GroupRef }),
    role: t.expose('role', { type: Role }),
    devices: t.exposeInt('devices'),
    joinedAt: t.expose('joinedAt', { type: 'DateTime', description: 'Or when the bot joined, if that was later.' }),
    addedBy: t.exposeString('addedBy', { nullable: true, description: 'An inbox id, if the bot saw it happen.' }),
  }),
})

const DeviceRef = builder.objectRef<Device>('Device').implement({
  description: "One installation of a member's app.",
  fields: (t) => ({
    installationId: t.exposeString('installationId'),
    groupCount: t.exposeInt('groupCount'),
    runsAtLeast: t.exposeString('runsAtLeast', {
      nullable: true,
      description: 'The highest minimum version under which it was active.',
    }),
  }),
})

const DossierRef = profileType<Dossier>('Dossier', 'One inbox across the groups that you may see.')

builder.objectFields(DossierRef, (t) => ({
  banned: t.exposeBoolean('banned', { description: BANNED }),
  memberships: t.expose('memberships', { type: [MembershipRef] }),
  devices: t.expose('devices', { type: [DeviceRef], description: 'Those that are in these groups.' }),
  threads: t.expose('threads', { type: [ThreadRef], description: 'Empty unless you may read direct messages.' }),
}))

const PersonConnection = connectionOf(PersonRef)

const PersonSort = builder.enumType('PersonSort', {
  description: 'What people are listed by. ROLE puts super admins first.',
  values: PERSON_SORTS,
})

builder.objectFields(CommunityRef, (t) => ({
  people: t.field({
    description: 'Members of its groups and rosters, and whoever has a case, a sanction, a thread or a nickname here.',
    type: PersonConnection,
    args: {
      ...pageArgs,
      search: t.arg.string({ required: false, description: 'Part of a name, or the start of an inbox id or address.' }),
      groupId: t.arg.id({ required: false, description: "Only this group's members." }),
      inGroups: t.arg.boolean({ required: false, description: 'Only those who are in a group, or only the others.' }),
      role: t.arg({ type: Role, required: false, description: 'Their highest.' }),
      sort: t.arg({ type: PersonSort, required: false, defaultValue: 'NAME' }),
      descending: t.arg.boolean({ required: false }),
    },
    resolve: ({ id }, request, { core, actor }) => listPeople(core, actor, id, request),
  }),
  person: t.field({
    description: 'Null only for an address that belongs to no inbox.',
    type: DossierRef,
    nullable: true,
    args: { member: t.arg({ type: 'MemberRef' }) },
    resolve: ({ id }, args, { core, actor }) => findDossier(core, actor, id, args),
  }),
  profiles: t.field({
    description: 'Names for up to 1,000 members, in no order. An address that is not `known` is left out.',
    type: [ProfileRef],
    args: { members: t.arg({ type: ['MemberRef'] }) },
    resolve: ({ id }, args, { core, actor }) => findProfiles(core, actor, id, args),
  }),
}))

mutation('setNickname', {
  description: "Changes what the community's operators call someone. Nothing is sent to the network.",
  input: (t) => ({
    communityId: t.id(),
    member: t.field({ type: 'MemberRef' }),
    nickname: t.string({ required: false, description: 'At most 100 bytes. Without it, the generated name is back.' }),
  }),
  returns: ProfileRef,
  run: setNickname,
})
