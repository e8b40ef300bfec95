import { findOperation, type Operation, OperationKind, operationsOfGroups } from '@reeve/core'
import { batched, builder, connectionOf, pageArgs } from '../builder.ts'
import { ActorRef, CommunityRef, FailureRef, GroupRef, OperationRef } from '../refs.ts'
import { relatedCommunity, relatedGroup } from '../related.ts'

const Kind = builder.enumType('OperationKind', {
  description: 'What an operation does. A bot starts some kinds unasked.',
  values: Object.values(OperationKind),
})

export const OperationStatus = builder.enumType('OperationStatus', {
  description: 'SUCCEEDED only once the change was read back from the network, and its welcomes were sent.',
  values: ['AWAITING_APPROVAL', 'PENDING', 'RUNNING', 'SUCCEEDED', 'PARTLY_SUCCEEDED', 'FAILED', 'CANCELLED'] as const,
})

const StepStatus = builder.enumType('StepStatus', {
  description:
    "SUPERSEDED: someone else's change came first, or the node never showed the message, so the step is planned again.",
  values: ['SENDING', 'DONE', 'SUPERSEDED', 'FAILED'] as const,
})

const DeviceResult = builder.objectRef<Operation['results'][number]['devices'][number]>('DeviceResult').implement({
  description: "Whether one of a member's devices got into the group.",
  fields: (t) => ({
    installationId: t.exposeString('installationId'),
    added: t.exposeBoolean('added', { description: 'False for a device without a valid key package.' }),
  }),
})

const MemberResult = builder.objectRef<Operation['results'][number]>('MemberResult').implement({
  description: 'How an operation went for one member.',
  fields: (t) => ({
    member: t.exposeString('member', { description: 'As the request named them.' }),
    devices: t.expose('devices', { type: [DeviceResult], description: 'For a member who was to be added.' }),
    error: t.expose('error', { type: FailureRef, nullable: true }),
  }),
})

const OperationStep = builder.objectRef<Operation['steps'][number]>('OperationStep').implement({
  description: 'One commit or message that an operation sent.',
  fields: (t) => ({ description: t.exposeString('description'), status: t.expose('status', { type: StepStatus }) }),
})

OperationRef.implement({
  description: 'A durable request to change something on the network.',
  fields: (t) => ({
    id: t.exposeID('id'),
    community: t.field({ type: CommunityRef, resolve: relatedCommunity }),
    kind: t.expose('kind', { type: Kind }),
    status: t.expose('status', { type: OperationStatus }),
    group: t.field({
      type: GroupRef,
      nullable: true,
      description: 'Null for an operation over many groups, and for one in a DM.',
      resolve: relatedGroup,
    }),
    summary: t.exposeString('summary', { description: 'What was asked for, in words that may change.' }),
    requestedBy: t.expose('author', { type: ActorRef }),
    createdAt: t.expose('createdAt', { type: 'DateTime' }),
    finishedAt: t.expose('finishedAt', { type: 'DateTime', nullable: true }),
    error: t.expose('error', { type: FailureRef, nullable: true }),
    results: t.expose('results', {
      type: [MemberResult],
      description: 'One per member named. One who fails does not stop the others.',
    }),
    steps: t.expose('steps', { type: [OperationStep], description: 'What went to the network so far, oldest first.' }),
  }),
})

export const OperationConnection = connectionOf(OperationRef)

builder.objectField(GroupRef, 'operations', (t) =>
  t.field({
    description: 'Newest first.',
    type: OperationConnection,
    args: pageArgs,
    resolve: batched(operationsOfGroups),
  }),
)

builder.queryField('operation', (t) =>
  t.field({
    description: 'Null if there is none that you may see.',
    type: OperationRef,
    nullable: true,
    args: { id: t.arg.id() },
    resolve: (_root, { id }, { core, actor }) => findOperation(core, actor, id),
  }),
)
