import { type ApiKey, createApiKey, findApiKey, listApiKeys, revokeApiKey } from '@reeve/core'
import { builder, connectionOf, pageArgs } from '../builder.ts'
import { mutation, optionalList } from '../mutation.ts'
import { CommunityRef, OperatorRole } from '../refs.ts'
import { groupLimit, roleInput } from './role-grants.ts'

export const NewSecret = builder.objectRef<{ id: string; secret: string }>('NewSecret').implement({
  description: '`secret` is shown this once.',
  fields: (t) => ({ id: t.exposeID('id'), secret: t.exposeString('secret') }),
})

const ApiKeyRef = builder.objectRef<ApiKey>('ApiKey').implement({
  description: 'Lets a backend act in one community. It can never do more than the operator who made it.',
  fields: (t) => ({
    id: t.exposeID('id'),
    name: t.exposeString('name'),
    role: t.expose('role', { type: OperatorRole }),
    actsAs: t.expose('actsAs', {
      type: OperatorRole,
      nullable: true,
      description: 'Lower than `role` while its maker has a lower one. Null if the key does not work.',
    }),
    groupIds: t.idList(groupLimit),
    scopes: t.stringList({
      nullable: true,
      description: "The permissions to which it is narrowed. Null for all of its role's.",
      resolve: ({ scopes }) => (scopes.length > 0 ? scopes : null),
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime' }),
    lastUsedAt: t.expose('lastUsedAt', { type: 'DateTime', nullable: true, description: 'To within a minute.' }),
    expiresAt: t.expose('expiresAt', { type: 'DateTime', nullable: true }),
    revokedAt: t.expose('revokedAt', { type: 'DateTime', nullable: true }),
  }),
})

const ApiKeyConnection = connectionOf(ApiKeyRef)

builder.objectField(CommunityRef, 'apiKeys', (t) =>
  t.field({
    description: 'Revoked and expired ones too. For owners.',
    type: ApiKeyConnection,
    args: pageArgs,
    resolve: ({ id }, page, { core, actor }) => listApiKeys(core, actor, id, page),
  }),
)

builder.queryField('apiKey', (t) =>
  t.field({
    description: 'One key, by its id. For owners.',
    type: ApiKeyRef,
    nullable: true,
    args: { id: t.arg.id() },
    resolve: (_root, { id }, { core, actor }) => findApiKey(core, actor, id),
  }),
)

mutation('createApiKey', {
  description: 'Makes a key, of which Reeve keeps only a hash.',
  input: (t) => ({
    communityId: t.id(),
    name: t.string(),
    ...roleInput(t),
    scopes: t.stringList({
      ...optionalList,
      description:
        "Narrows it to these of its role's permissions. It can still see what its role sees of groups and bots.",
    }),
    expiresAt: t.field({
      type: 'DateTime',
      required: false,
      description: 'A key that a key makes ends with it at the latest.',
    }),
  }),
  returns: NewSecret,
  run: createApiKey,
})

mutation('revokeApiKey', {
  description: 'Also revokes the keys and invite links that were made with it.',
  input: (t) => ({ apiKeyId: t.id() }),
  returns: ApiKeyRef,
  run: revokeApiKey,
})
