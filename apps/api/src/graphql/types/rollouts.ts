import { listLaggards, type Operation, removeLaggards, rollOutMinVersion } from '@reeve/core'
import { builder, connectionOf, pageArgs } from '../builder.ts'
import { fleetOperation, optionalList } from '../mutation.ts'
import { OperationRef } from '../refs.ts'
import { PersonInGroups } from './super-admins.ts'

const PersonInGroupsConnection = connectionOf(PersonInGroups)

const Rollout = builder
  .objectRef<{ operation: Operation; version: string; reviewAt: Date | null }>('Rollout')
  .implement({
    description: 'The raising of a minimum version over many groups, in waves.',
    fields: (t) => ({
      version: t.exposeString('version'),
      reviewAt: t.expose('reviewAt', {
        type: 'DateTime',
        nullable: true,
        description: 'When the last grace period ended.',
      }),
      laggards: t.field({
        description:
          'From `reviewAt` on, the members who have shown no sign of upgrading. Someone who upgraded and only reads is among them.',
        type: PersonInGroupsConnection,
        args: pageArgs,
        resolve: ({ operation }, page, { core, actor }) => listLaggards(core, actor, operation, page),
      }),
    }),
  })

builder.objectField(OperationRef, 'rollout', (t) =>
  t.field({
    type: Rollout,
    nullable: true,
    resolve: (operation) => operation.rollout && { ...operation.rollout, operation },
  }),
)

fleetOperation('rollOutMinVersion', rollOutMinVersion, {
  description:
    'Announces the raise, writes to those who may pause, waits, raises in a few canary groups, and then in waves. ' +
    'It pauses itself if a canary fails. Groups that already demand the version are left out.',
  input: (t) => ({
    communityId: t.id(),
    version: t.string(),
    groupIds: t.idList({ ...optionalList, description: "By default, all that the community's bots are in." }),
    startAt: t.field({ type: 'DateTime', required: false }),
    announcement: t.string({ required: false, description: 'Replaces the standard text in the groups.' }),
    graceSeconds: t.int({
      required: false,
      defaultValue: 604_800,
      description: 'From the announcement to the first raise.',
    }),
    canaryGroups: t.int({ required: false, defaultValue: 3 }),
    waveSize: t.int({ required: false, defaultValue: 25 }),
    secondsBetweenWaves: t.int({ required: false, defaultValue: 3600 }),
    finalGraceSeconds: t.int({
      required: false,
      defaultValue: 1_209_600,
      description: 'From the last raise to the list of laggards.',
    }),
  }),
})

fleetOperation('removeLaggards', removeLaggards, {
  description: "Removes those named from the rollout's groups, unless they have shown a sign of upgrading by now.",
  input: (t) => ({ operationId: t.id({ description: "The rollout's." }), members: t.field({ type: ['MemberRef'] }) }),
})
