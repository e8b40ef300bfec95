import {
  attachmentsOfRosters,
  attachRoster,
  detachRoster,
  findGroups,
  findRosters,
  found,
  pageOfDifferences,
  ROSTER_OBSTACLES,
  type RosterAttachment,
  type RosterDifference,
  retryRosterGroup,
  rosterAttachmentsOf,
  rosterDifferences,
} from '@reeve/core'
import { batched, builder, type Context, connectionOf, pageArgs } from '../../builder.ts'
import { mutation, optionalList } from '../../mutation.ts'
import { GroupRef, OperationRef } from '../../refs.ts'
import { RosterRef } from './refs.ts'

const Change = builder.enumType('RosterGroupChange', {
  description: 'What would bring a group in line with its roster.',
  values: ['ADD', 'REMOVE'] as const,
})

const Obstacle = builder.enumType('RosterObstacle', {
  description: 'Why the bot leaves a difference as it is.',
  values: Object.fromEntries(Object.entries(ROSTER_OBSTACLES).map(([name, description]) => [name, { description }])),
})

const DifferenceRef = builder.objectRef<RosterDifference>('RosterDifference').implement({
  description: 'Someone who is on the roster and not in the group, or the other way round.',
  fields: (t) => ({
    inboxId: t.exposeString('inboxId'),
    change: t.expose('change', { type: Change, description: 'What the roster asks for.' }),
    obstacle: t.expose('obstacle', { type: Obstacle, nullable: true, description: 'Null if the bot can mend it.' }),
    because: t.string({ nullable: true, resolve: ({ obstacle }) => obstacle && ROSTER_OBSTACLES[obstacle] }),
  }),
})

const DifferenceConnection = connectionOf(DifferenceRef)

const differenceArgs = builder.args((t) => ({
  change: t.field({ type: Change, required: false }),
  mendable: t.boolean({ required: false, description: 'Only those without an obstacle, or only those with one.' }),
}))

function differences({ core, actor, once }: Context, rosterId: string, groupId: string): Promise<RosterDifference[]> {
  return once(`differences ${rosterId} ${groupId}`, () => rosterDifferences(core, actor, rosterId, groupId))
}

const AttachmentRef = builder.objectRef<RosterAttachment>('RosterAttachment').implement({
  description: 'A group that follows a roster.',
  fields: (t) => ({
    roster: t.field({
      type: RosterRef,
      resolve: async ({ rosterId }, _args, { batch }) => found(await batch(findRosters, rosterId), 'roster'),
    }),
    group: t.field({
      type: GroupRef,
      resolve: async ({ groupId }, _args, { batch }) => found(await batch(findGroups, groupId), 'group'),
    }),
    visibleToMembers: t.exposeBoolean('visibleToMembers'),
    problem: t.exposeString('problem', {
      nullable: true,
      description: 'Why the last attempt failed. It is repeated after 10 minutes.',
    }),
    differences: t.field({
      description: 'Removals first.',
      type: DifferenceConnection,
      args: { ...pageArgs, ...differenceArgs },
      resolve: async ({ rosterId, groupId }, request, context) =>
        pageOfDifferences(await differences(context, rosterId, groupId), request),
    }),
  }),
})

const AttachmentConnection = connectionOf(AttachmentRef)

builder.objectFields(RosterRef, (t) => ({
  attachments: t.field({
    description: "This community's groups that follow it.",
    type: AttachmentConnection,
    args: pageArgs,
    resolve: batched(attachmentsOfRosters),
  }),
  attachPreview: t.field({
    description: 'Who would be added and removed if this group followed the roster, and who could not be.',
    type: DifferenceConnection,
    args: { groupId: t.arg.id(), ...pageArgs, ...differenceArgs },
    resolve: async ({ id }, request, context) =>
      pageOfDifferences(await differences(context, id, request.groupId), request),
  }),
}))

builder.objectField(GroupRef, 'rosterAttachment', (t) =>
  t.field({
    type: AttachmentRef,
    nullable: true,
    resolve: ({ id }, _args, { batch }) => batch(rosterAttachmentsOf, id),
  }),
)

mutation('attachRoster', {
  description:
    'The group follows the roster from now on, in place of any other. The operation first brings it in line.',
  input: (t) => ({
    rosterId: t.id(),
    groupId: t.id(),
    visibleToMembers: t.boolean({
      required: false,
      defaultValue: false,
      description: "The roster rides on the bot's messages there, and any member may ask the bot for all of it.",
    }),
  }),
  returns: OperationRef,
  run: attachRoster,
})

mutation('detachRoster', {
  description: 'The group keeps the members that it has.',
  input: (t) => ({ rosterId: t.id(), groupId: t.id() }),
  returns: RosterRef,
  run: detachRoster,
})

mutation('retryRosterGroup', {
  description:
    'Has the bot add again those who were removed or could not be reached. Whoever left must ask themselves.',
  input: (t) => ({
    rosterId: t.id(),
    groupId: t.id(),
    members: t.field({ type: ['MemberRef'], ...optionalList, description: 'By default, all of them.' }),
  }),
  returns: RosterRef,
  run: retryRosterGroup,
})
