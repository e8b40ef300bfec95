import {
  approveOperation,
  cancelOperation,
  findOperations,
  groupResultsOfEach,
  listOperations,
  mayApproveEach,
  type Progress,
  pauseOperation,
  progressOfEach,
  resumeOperation,
} from '@reeve/core'
import { batched, builder, type InputFields, pageArgs } from '../builder.ts'
import { mutation, optionalList } from '../mutation.ts'
import { CommunityRef, OperationRef } from '../refs.ts'
import { OperationConnection, OperationStatus } from './operations.ts'

const ProgressRef = builder.objectRef<Progress>('Progress').implement({
  description: 'Counts of groups. Those not counted under an ending have yet to end.',
  fields: (t) => ({
    total: t.exposeInt('total'),
    succeeded: t.exposeInt('succeeded'),
    partlySucceeded: t.exposeInt('partlySucceeded'),
    failed: t.exposeInt('failed'),
    cancelled: t.exposeInt('cancelled'),
  }),
})

const Cancellation = builder.enumType('Cancellation', {
  description: 'WITHDRAWN by whoever asked for it, or TURNED_DOWN by another operator.',
  values: ['TURNED_DOWN', 'WITHDRAWN'] as const,
})

const listArgs = builder.args((t) => ({ ...pageArgs, status: t.field({ type: [OperationStatus], ...optionalList }) }))

builder.objectFields(OperationRef, (t) => ({
  parent: t.field({
    type: OperationRef,
    nullable: true,
    description: 'The operation over many groups that this one is a part of.',
    resolve: ({ parentId }, _args, { batch }) => (parentId ? batch(findOperations, parentId) : undefined),
  }),
  approvedBy: t.exposeString('approvedBy', { nullable: true }),
  cancellation: t.expose('cancellation', {
    type: Cancellation,
    nullable: true,
    description: 'Set if it was cancelled while it awaited approval.',
  }),
  viewerCanApprove: t.boolean({ resolve: batched(mayApproveEach) }),
  held: t.exposeBoolean('held', {
    description:
      'It is paused, waits for its turn in a larger operation, or is a message that waits for a minimum version.',
  }),
  stage: t.exposeString('stageLabel', {
    nullable: true,
    description: 'What an operation over many groups is doing, in words.',
  }),
  waitsUntil: t.field({
    type: 'DateTime',
    nullable: true,
    description: 'Set while it waits for a time that is more than a few seconds away.',
    resolve: ({ dueAt }) => (dueAt && dueAt.getTime() > Date.now() + 5000 ? dueAt : undefined),
  }),
  progress: t.field({
    type: ProgressRef,
    nullable: true,
    description: 'Null for an operation in one group.',
    resolve: ({ id, groupId }, _args, { batch }) => (groupId ? undefined : batch(progressOfEach, id)),
  }),
  groupResults: t.field({
    description: "For an operation over many groups, each group's part in it.",
    type: OperationConnection,
    args: listArgs,
    resolve: batched(groupResultsOfEach),
  }),
}))

builder.objectField(CommunityRef, 'operations', (t) =>
  t.field({
    description: 'Those that are not confined to one group, and all that await approval. Newest first.',
    type: OperationConnection,
    args: {
      ...listArgs,
      search: t.arg.string({
        required: false,
        description: "Part of its summary, or of its group's or requester's name.",
      }),
      oldestFirst: t.arg.boolean({ required: false }),
    },
    resolve: ({ id: communityId }, request, { core, actor }) => listOperations(core, actor, communityId, request),
  }),
)

const steering = { input: (t: InputFields) => ({ operationId: t.id() }), returns: OperationRef }

mutation('approveOperation', {
  ...steering,
  run: approveOperation,
  description: 'Never by the operator who asked, nor their keys.',
})
mutation('pauseOperation', {
  ...steering,
  run: pauseOperation,
  description: 'Groups that have begun finish; no other begins.',
})
mutation('resumeOperation', { ...steering, description: 'Lets a paused operation go on.', run: resumeOperation })
mutation('cancelOperation', {
  ...steering,
  run: cancelOperation,
  description: 'Also turns a request down. What is done stays done.',
})
