import { activityOf, type DayOfActivity, type Readiness, type VersionReadiness, versionReadinessOf } from '@reeve/core'
import { builder } from '../builder.ts'
import { CommunityRef } from '../refs.ts'

const FOR_MODERATORS = { nullable: true, description: 'Null unless you may work on cases.' } as const

const DayRef = builder.objectRef<DayOfActivity>('DayOfActivity').implement({
  description: 'What happened on one day in the groups that you may see.',
  fields: (t) => ({
    day: t.exposeString('day', { description: 'Such as 2027-01-31.' }),
    messages: t.exposeInt('messages', {
      description:
        'Also those that were deleted or have disappeared since. Each counts on the day when its UTC hour began.',
    }),
    casesOpened: t.exposeInt('casesOpened', FOR_MODERATORS),
    casesResolved: t.exposeInt('casesResolved', FOR_MODERATORS),
  }),
})

const ReadinessRef = builder.objectRef<Readiness>('Readiness').implement({
  description: 'Counts of members, by what this minimum version would do to them.',
  fields: (t) => ({
    version: t.exposeString('version'),
    safe: t.exposeInt('safe'),
    unknown: t.exposeInt('unknown'),
    likelyToPause: t.exposeInt('likelyToPause'),
  }),
})

const VersionReadinessRef = builder.objectRef<VersionReadiness>('VersionReadiness').implement({
  description: "How new members' apps are, as far as that can be known. It may be up to 10 minutes behind.",
  fields: (t) => ({
    members: t.exposeInt('members', { description: "Without the community's own bots." }),
    sampled: t.exposeInt('sampled', { description: 'How many of them were judged: at most 250.' }),
    versions: t.expose('versions', { type: [ReadinessRef], description: "Lowest first, up to the bots' own." }),
  }),
})

builder.objectFields(CommunityRef, (t) => ({
  activity: t.field({
    description: 'Oldest first, ending with today.',
    type: [DayRef],
    args: {
      days: t.arg.int({ required: false, defaultValue: 14, description: 'At most 30.' }),
      utcOffsetMinutes: t.arg.int({
        required: false,
        defaultValue: 0,
        description: 'Where days begin: 60 in Berlin in winter.',
      }),
    },
    resolve: ({ id }, args, { core, actor }) => activityOf(core, actor, id, args),
  }),
  versionReadiness: t.field({
    description: 'For one group in full, see `Group.minVersionImpact`.',
    type: VersionReadinessRef,
    resolve: ({ id }, _args, { core, actor }) => versionReadinessOf(core, actor, id),
  }),
}))
