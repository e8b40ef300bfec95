import { type ApiKey, createApiKey, listApiKeys, revokeApiKey } from '@reeve/core'
import { builder, connectionOf, pageArgs } from '../builder.ts'
import { mutation } from '../mutation.ts'
import { CommunityRef, OperatorRole } from '../refs.ts'

export const NewSecret = builder.objectRef<{ id: string; secret: string }>('NewSecret').implement({
  description: '`secret` is shown this once.',
  fields: (t) => ({ id: t.exposeID('id'), secret: t.exposeString('secret') }),
})

const ApiKeyRef = builder.objectRef<ApiKey>('ApiKey').implement({
  fields: (t) => ({
    id: t.exposeID('id'),
    name: t.exposeString('name'),
    role: t.expose('role', { type: OperatorRole }),
    createdAt: t.expose('createdAt', { type: 'DateTime' }),
    revokedAt: t.expose('revokedAt', { type: 'DateTime', nullable: true }),
  }),
})

const ApiKeyConnection = connectionOf(ApiKeyRef)

builder.objectField(CommunityRef, 'apiKeys', (t) =>
  t.field({
    description: 'For owners.',
    type: ApiKeyConnection,
    args: pageArgs,
    resolve: ({ id }, page, { core, actor }) => listApiKeys(core, actor, id, page),
  }),
)

mutation('createApiKey', {
  input: (t) => ({ communityId: t.id(), name: t.string(), role: t.field({ type: OperatorRole }) }),
  returns: NewSecret,
  run: createApiKey,
})

mutation('revokeApiKey', { input: (t) => ({ apiKeyId: t.id() }), returns: ApiKeyRef, run: revokeApiKey })
