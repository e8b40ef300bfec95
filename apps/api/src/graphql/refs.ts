import type { Author, Bot, Community, Group, Operation, StoredFailure } from '@reeve/core'
import { builder, connectionOf } from './builder.ts'

// These types refer to each other, so they are named here and get their fields in files of their own.
export const CommunityRef = builder.objectRef<Community>('Community')
export const BotRef = builder.objectRef<Bot>('Bot')
export const GroupRef = builder.objectRef<Group>('Group')
export const OperationRef = builder.objectRef<Operation>('Operation')

export const GroupConnection = connectionOf(GroupRef)

export const OperatorRole = builder.enumType('OperatorRole', {
  values: ['OWNER', 'ADMIN', 'MODERATOR', 'VIEWER', 'REVIEWER'] as const,
})
export const Role = builder.enumType('Role', { values: ['MEMBER', 'ADMIN', 'SUPER_ADMIN'] as const })
export const Preset = builder.enumType('Preset', { values: ['ALL_MEMBERS', 'ADMINS_ONLY', 'XMTP_DEFAULT'] as const })

export const ActorKind = builder.enumType('ActorKind', {
  values: ['OPERATOR', 'API_KEY', 'BOT', 'MEMBER', 'RULE'] as const,
})

export const ActorRef = builder.objectRef<Author>('Actor').implement({
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Of the operator, key, bot or rule. For a member, the inbox id.' }),
    kind: t.expose('kind', { type: ActorKind }),
    name: t.exposeString('name', { description: 'For a member, the inbox id.' }),
  }),
})

export const FailureRef = builder.objectRef<StoredFailure>('Failure').implement({
  fields: (t) => ({ code: t.exposeString('code'), message: t.exposeString('message') }),
})
