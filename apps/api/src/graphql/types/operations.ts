import { findGroup, findOperation, listOperations, type Operation, type StoredFailure } from '@reeve/core'
import { builder, connectionOf, pageArgs } from '../builder.ts'
import { ActorRef, GroupRef, OperationRef } from '../refs.ts'

const OperationKind = builder.enumType('OperationKind', {
  values: [
    'CREATE_GROUP',
    'UPDATE_GROUP',
    'ADD_MEMBERS',
    'REMOVE_MEMBERS',
    'SET_ROLE',
    'SET_POLICIES',
    'ROTATE_SUPER_ADMIN',
    'RAISE_MIN_VERSION',
    'SEND_MESSAGE',
    'ANNOUNCE',
    'SYNC_DEVICES',
    'CARRY_OUT_LEAVE',
  ] as const,
})

const OperationStatus = builder.enumType('OperationStatus', {
  description: 'SUCCEEDED only once the change was read back from the network, and its welcomes were sent.',
  values: ['AWAITING_APPROVAL', 'PENDING', 'RUNNING', 'SUCCEEDED', 'PARTLY_SUCCEEDED', 'FAILED', 'CANCELLED'] as const,
})

const StepStatus = builder.enumType('StepStatus', {
  description: "SUPERSEDED: someone else's change came first, so the step is planned again.",
  values: ['SENDING', 'DONE', 'SUPERSEDED', 'FAILED'] as const,
})

const Failure = builder.objectRef<StoredFailure>('Failure').implement({
  fields: (t) => ({ code: t.exposeString('code'), message: t.exposeString('message') }),
})

const MemberResult = builder.objectRef<Operation['results'][number]>('MemberResult').implement({
  fields: (t) => ({
    member: t.exposeString('member', { description: 'As the request named them.' }),
    error: t.expose('error', { type: Failure, nullable: true }),
  }),
})

const OperationStep = builder.objectRef<Operation['steps'][number]>('OperationStep').implement({
  fields: (t) => ({ description: t.exposeString('description'), status: t.expose('status', { type: StepStatus }) }),
})

OperationRef.implement({
  description: 'A durable request to change something on the network.',
  fields: (t) => ({
    id: t.exposeID('id'),
    kind: t.expose('kind', { type: OperationKind }),
    status: t.expose('status', { type: OperationStatus }),
    group: t.field({
      type: GroupRef,
      nullable: true,
      resolve: ({ groupId }, _args, { core, actor }) => findGroup(core, actor, groupId),
    }),
    requestedBy: t.expose('author', { type: ActorRef }),
    createdAt: t.expose('createdAt', { type: 'DateTime' }),
    finishedAt: t.expose('finishedAt', { type: 'DateTime', nullable: true }),
    error: t.expose('error', { type: Failure, nullable: true }),
    results: t.expose('results', {
      type: [MemberResult],
      description: 'One per member named. One who fails does not stop the others.',
    }),
    steps: t.expose('steps', { type: [OperationStep], description: 'What went to the network so far, oldest first.' }),
  }),
})

const OperationConnection = connectionOf(OperationRef)

builder.objectField(GroupRef, 'operations', (t) =>
  t.field({
    description: 'Newest first.',
    type: OperationConnection,
    args: pageArgs,
    resolve: (group, page, { core, actor }) => listOperations(core, actor, group, page),
  }),
)

builder.queryField('operation', (t) =>
  t.field({
    type: OperationRef,
    nullable: true,
    args: { id: t.arg.id() },
    resolve: (_root, { id }, { core, actor }) => findOperation(core, actor, id),
  }),
)
