import { type AuditEntry, type AuditVerdict, listAuditEntries, verifyAuditChain } from '@reeve/core'
import { builder, connectionOf, pageArgs } from '../builder.ts'
import { ActorKind, ActorRef, CommunityRef, GroupRef } from '../refs.ts'
import { relatedGroup } from '../related.ts'

const AuditEntryRef = builder.objectRef<AuditEntry>('AuditEntry').implement({
  description: 'One thing that happened in a community. Entries are never changed or deleted.',
  fields: (t) => ({
    sequence: t.exposeInt('sequence'),
    at: t.expose('at', { type: 'DateTime' }),
    actor: t.expose('author', { type: ActorRef }),
    action: t.exposeString('action', { description: 'Such as member.added.' }),
    subject: t.exposeString('subject', { nullable: true, description: 'The inbox id or other id that it is about.' }),
    summary: t.exposeString('summary', { description: 'A sentence for people, whose wording may change.' }),
    group: t.field({
      type: GroupRef,
      nullable: true,
      resolve: relatedGroup,
    }),
  }),
})

const AuditEntryConnection = connectionOf(AuditEntryRef)

const AuditChain = builder.objectRef<AuditVerdict>('AuditChain').implement({
  description: 'Whether the audit log is as Reeve wrote it.',
  fields: (t) => ({
    intact: t.boolean({ resolve: ({ problem }) => problem === undefined }),
    entries: t.exposeInt('entries', { description: 'How many entries verified, counted from the first.' }),
    problem: t.exposeString('problem', { nullable: true }),
  }),
})

builder.objectFields(CommunityRef, (t) => ({
  auditLog: t.field({
    description: 'Newest first. For admins and owners.',
    type: AuditEntryConnection,
    args: {
      ...pageArgs,
      groupId: t.arg.id({ required: false }),
      search: t.arg.string({
        required: false,
        description:
          "Words that must all be in the summary, action, subject or actor's name. Or part of a member's name.",
      }),
      action: t.arg.string({ required: false, description: 'A whole action, or the part before its dot.' }),
      actorKind: t.arg({ type: ActorKind, required: false }),
      actorId: t.arg.id({ required: false }),
      subject: t.arg.string({ required: false }),
      inboxId: t.arg.string({ required: false, description: 'What this member did, and what was done about them.' }),
      oldestFirst: t.arg.boolean({ required: false }),
      since: t.arg({ type: 'DateTime', required: false }),
      until: t.arg({ type: 'DateTime', required: false }),
    },
    resolve: ({ id }, request, { core, actor }) => listAuditEntries(core, actor, id, request),
  }),
  auditChain: t.field({
    description: 'Checks every entry against its MAC. For admins and owners.',
    type: AuditChain,
    resolve: ({ id }, _args, { core, actor }) => verifyAuditChain(core, actor, id),
  }),
}))
