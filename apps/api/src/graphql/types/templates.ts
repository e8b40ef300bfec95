import {
  applyTemplate,
  attachTemplate,
  createTemplate,
  deleteTemplate,
  detachTemplate,
  driftOf,
  findTemplate,
  findTemplates,
  found,
  groupsOfTemplates,
  listTemplates,
  previewerOf,
  type Template,
  type TemplatePreview,
  updateTemplate,
} from '@reeve/core'
import { batched, builder, connectionOf, type InputFields, pageArgs } from '../builder.ts'
import { fleetOperation, mutation, optionalList } from '../mutation.ts'
import { CommunityRef, FailureRef, GroupConnection, GroupRef } from '../refs.ts'
import { relatedCommunity } from '../related.ts'
import { PolicyEntryInput, PolicyEntryRef } from './policies.ts'

const TemplateRef = builder.objectRef<Template>('Template').implement({
  description: 'How a set of groups is governed. It is silent on every policy and person that it does not name.',
  fields: (t) => ({
    id: t.exposeID('id'),
    community: t.field({ type: CommunityRef, resolve: relatedCommunity }),
    name: t.exposeString('name'),
    policies: t.field({ type: [PolicyEntryRef], resolve: ({ terms }) => terms.policies }),
    admins: t.stringList({ resolve: ({ terms }) => terms.admins }),
    superAdmins: t.stringList({ resolve: ({ terms }) => terms.superAdmins }),
    minVersion: t.string({ nullable: true, resolve: ({ terms }) => terms.minVersion }),
    repairDrift: t.exposeBoolean('repairDrift', {
      description: "The bot undoes members' changes, up to 3 times an hour in a group.",
    }),
    groups: t.field({
      type: GroupConnection,
      args: pageArgs,
      resolve: batched(groupsOfTemplates),
    }),
  }),
})

const TemplateConnection = connectionOf(TemplateRef)

const Preview = builder.objectRef<TemplatePreview>('TemplatePreview').implement({
  description: 'What applying a template would change in one group.',
  fields: (t) => ({
    changes: t.exposeStringList('changes'),
    problem: t.expose('problem', { type: FailureRef, nullable: true, description: 'Why applying it here would fail.' }),
  }),
})

builder.objectFields(GroupRef, (t) => ({
  template: t.field({
    type: TemplateRef,
    nullable: true,
    resolve: ({ governance }, _args, { batch }) => governance && batch(findTemplates, governance.templateId),
  }),
  templateAppliedAt: t.field({ type: 'DateTime', nullable: true, resolve: ({ governance }) => governance?.appliedAt }),
  drift: t.stringList({
    description: 'The changes that would restore the template as it was last applied here.',
    resolve: driftOf,
  }),
  repairSuspendedBecause: t.string({
    nullable: true,
    description: 'Set while drift is not repaired. Applying the template again clears it.',
    resolve: ({ governance }) => governance?.suspendedBecause,
  }),
  templatePreview: t.field({
    description: 'What applying a template would change here.',
    type: Preview,
    args: { templateId: t.arg.id() },
    async resolve(group, { templateId }, { core, actor, once }) {
      const preview = await once(`preview ${group.communityId} ${templateId}`, async () => {
        const template = await findTemplate(core, actor, templateId)
        return previewerOf(core, found(template?.communityId === group.communityId ? template : undefined, 'template'))
      })
      return preview(group)
    },
  }),
}))

builder.objectField(CommunityRef, 'templates', (t) =>
  t.field({
    type: TemplateConnection,
    args: pageArgs,
    resolve: ({ id }, page, { core, actor }) => listTemplates(core, actor, id, page),
  }),
)

builder.queryField('template', (t) =>
  t.field({
    description: 'Null if there is none that you may see.',
    type: TemplateRef,
    nullable: true,
    args: { id: t.arg.id() },
    resolve: (_root, { id }, { core, actor }) => findTemplate(core, actor, id),
  }),
)

const terms = (t: InputFields) => ({
  policies: t.field({ type: [PolicyEntryInput], ...optionalList }),
  admins: t.field({ type: ['MemberRef'], ...optionalList }),
  superAdmins: t.field({ type: ['MemberRef'], ...optionalList }),
  minVersion: t.string({ required: false }),
  repairDrift: t.boolean({ required: false }),
})

const groups = (description: string) => (t: InputFields) => ({
  templateId: t.id(),
  groupIds: t.idList({ ...optionalList, description }),
})

mutation('createTemplate', {
  description: 'It changes no group until it is attached and applied.',
  input: (t) => ({ communityId: t.id(), name: t.string(), ...terms(t) }),
  returns: TemplateRef,
  run: createTemplate,
})

mutation('updateTemplate', {
  description: 'What is left out stays; a null `minVersion` drops it. No group changes until the template is applied.',
  input: (t) => ({ templateId: t.id(), name: t.string({ required: false }), ...terms(t) }),
  returns: TemplateRef,
  run: updateTemplate,
})

mutation('deleteTemplate', {
  description: 'Its groups stay as they are.',
  input: (t) => ({ templateId: t.id() }),
  returns: TemplateRef,
  run: deleteTemplate,
})

mutation('attachTemplate', {
  description: 'Replaces any other template of those groups. Nothing changes in them until it is applied.',
  input: groups("By default, all that the community's bots are in."),
  returns: TemplateRef,
  run: attachTemplate,
})

mutation('detachTemplate', {
  description: 'The groups stay as they are, and their drift is no longer shown or repaired.',
  input: groups('By default, all.'),
  returns: TemplateRef,
  run: detachTemplate,
})

fleetOperation('applyTemplate', applyTemplate, {
  description: 'Brings groups in line with the template, each in an operation of its own.',
  input: groups('By default, all that it is attached to.'),
})
