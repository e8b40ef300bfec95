import type { Author, Bot, Community, Group, Operation, StoredFailure } from '@reeve/core'
import { builder, connectionOf } from './builder.ts'

// These types refer to each other, so they are named here and get their fields in files of their own.
export const CommunityRef = builder.objectRef<Community>('Community')
export const BotRef = builder.objectRef<Bot>('Bot')
export const GroupRef = builder.objectRef<Group>('Group')
export const OperationRef = builder.objectRef<Operation>('Operation')

export const GroupConnection = connectionOf(GroupRef)

export const OperatorRole = builder.enumType('OperatorRole', {
  description: 'What an operator or an API key may do in a community. `rolePermissions` spells it out.',
  values: ['OWNER', 'ADMIN', 'MODERATOR', 'VIEWER', 'REVIEWER'] as const,
})
export const Role = builder.enumType('Role', {
  description: "A member's role in a group.",
  values: ['MEMBER', 'ADMIN', 'SUPER_ADMIN'] as const,
})
export const Preset = builder.enumType('Preset', {
  description: 'A set of policies to start from. XMTP_DEFAULT is the one that XMTP ships.',
  values: ['ALL_MEMBERS', 'ADMINS_ONLY', 'XMTP_DEFAULT'] as const,
})

export const ActorKind = builder.enumType('ActorKind', {
  description: 'What kind of actor it is.',
  values: ['OPERATOR', 'API_KEY', 'BOT', 'MEMBER', 'RULE'] as const,
})

export const ActorRef = builder.objectRef<Author>('Actor').implement({
  description: 'Who or what is behind an operation or an audit entry.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'Of the operator, key, bot or rule. For a member, the inbox id.' }),
    kind: t.expose('kind', { type: ActorKind }),
    name: t.exposeString('name', { description: 'For a member, the inbox id.' }),
  }),
})

export const FailureRef = builder.objectRef<StoredFailure>('Failure').implement({
  description: 'Why something was not done. `code` is for programs, and `message` for people.',
  fields: (t) => ({ code: t.exposeString('code'), message: t.exposeString('message') }),
})
