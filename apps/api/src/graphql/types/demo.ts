import { createDemo, type Demo, type DemoMember, findDemo, offersDemo, removeDemo, sendAsDemoMember } from '@reeve/core'
import { builder } from '../builder.ts'
import { mutation } from '../mutation.ts'
import { Deployment } from './deployment.ts'
import { CommunityErasureRef } from './erasure.ts'

const DemoMemberRef = builder.objectRef<DemoMember>('DemoMember').implement({
  description: 'A simulated member: a real inbox on the embedded network, whose app Reeve plays.',
  fields: (t) => ({
    inboxId: t.exposeString('inboxId'),
    address: t.exposeString('address'),
    label: t.exposeString('label', { description: 'Such as "Demo spammer".' }),
    about: t.exposeString('about', { description: 'Its part in the story.' }),
    appVersion: t.exposeString('appVersion', { description: 'A higher minimum version pauses it.' }),
  }),
})

const DemoRef = builder.objectRef<Demo>('Demo').implement({
  description: 'The demo community. A deployment has one at most.',
  fields: (t) => ({
    communityId: t.exposeID('communityId'),
    ready: t.exposeBoolean('ready', { description: 'Its opening story has been played.' }),
    progress: t.exposeFloat('progress', { description: 'Through that story, from 0 to 1.' }),
    doing: t.exposeString('doing', { nullable: true, description: 'What is being played. Null once it is ready.' }),
    skipped: t.exposeStringList('skipped', { description: 'The parts of the story that were left out, and why.' }),
    members: t.expose('members', { type: [DemoMemberRef] }),
  }),
})

builder.objectFields(Deployment, (t) => ({
  offersDemo: t.boolean({
    description: "Whether you may create and remove the demo: you are the deployment's owner, on the embedded network.",
    resolve: (_health, _args, { core, actor }) => offersDemo(core, actor),
  }),
  demo: t.field({
    description: 'Null unless there is one, and you have a role in it.',
    type: DemoRef,
    nullable: true,
    resolve: (_health, _args, { core, actor }) => findDemo(core, actor),
  }),
}))

mutation('createDemo', {
  description:
    "Creates a community of simulated members, which a worker then fills. For the deployment's owner, and only on " +
    'the embedded network.',
  input: () => ({}),
  returns: DemoRef,
  run: createDemo,
})

mutation('sendAsDemoMember', {
  description: 'A simulated member writes. Rules and chat commands treat the message as any other.',
  input: (t) => ({
    communityId: t.id(),
    member: t.field({ type: 'MemberRef' }),
    groupId: t.id({ required: false, description: "Without it, the message is a DM to the demo's bot." }),
    text: t.string({ description: 'At most 16,384 bytes.' }),
    replyTo: t.string({ required: false, description: 'The `messageId` of the message that it answers.' }),
  }),
  returns: DemoMemberRef,
  run: sendAsDemoMember,
})

mutation('removeDemo', {
  description: "Erases the demo community for good, with all that was added to it. For the deployment's owner.",
  input: (t) => ({ communityId: t.id() }),
  returns: CommunityErasureRef,
  run: removeDemo,
})
