import { hash, randomBytes, timingSafeEqual } from 'node:crypto'
import { z } from 'zod'
import { appendAudit } from '../audit/append.ts'
import { requireCommunity } from '../communities/communities.ts'
import type { Core } from '../core.ts'
import { isId } from '../database/ids.ts'
import { type Page, type PageRequest, readPageById } from '../database/paging.ts'
import { found, ReeveError } from '../errors.ts'
import { type ApiKey as ApiKeyRow, OperatorRole } from '../gen/prisma/client.ts'
import { label } from '../input/fields.ts'
import { runOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'
import type { Actor } from './actor.ts'
import { authorise, visibleTo } from './permissions.ts'

export type ApiKey = Pick<ApiKeyRow, 'id' | 'name' | 'role' | 'createdAt' | 'revokedAt'>

const BOOTSTRAP: Actor = {
  kind: 'API_KEY',
  id: 'bootstrap',
  name: 'Bootstrap key',
  operatorId: undefined,
  ownsDeployment: true,
  roles: new Map(),
}

/** A fast hash is enough: the secrets are long and random. */
const hashOf = (secret: string): Buffer => hash('sha256', secret, 'buffer')

export async function actorOfApiKey({ db, bootstrapApiKey }: Core, secret: string): Promise<Actor | undefined> {
  if (bootstrapApiKey && timingSafeEqual(hashOf(secret), hashOf(bootstrapApiKey))) return BOOTSTRAP

  const key = await db.apiKey.findUnique({ where: { secretHash: hashOf(secret).toString('hex'), revokedAt: null } })
  if (!key) return undefined
  return {
    kind: 'API_KEY',
    id: key.id,
    name: key.name,
    operatorId: key.operatorId ?? undefined,
    ownsDeployment: false,
    roles: new Map([[key.communityId, key.role]]),
  }
}

const newKey = z.object({ communityId: z.string(), name: label, role: z.enum(OperatorRole) })

export async function createApiKey(core: Core, actor: Actor, input: unknown): Promise<{ id: string; secret: string }> {
  const { communityId, name, role } = parseInput(newKey, input)
  await requireCommunity(core, actor, communityId, 'keys.manage')

  const secret = `reeve_${randomBytes(32).toString('base64url')}`
  const { id, repeated } = await runOnce(core, actor, {
    name: 'createApiKey',
    input,
    prepare: async (id) => async (tx) => {
      const secretHash = hashOf(secret).toString('hex')
      await tx.apiKey.create({ data: { id, communityId, name, role, secretHash, operatorId: actor.operatorId } })
      await appendAudit(core, tx, communityId, [
        { author: actor, action: 'key.created', subject: id, summary: `Created the API key "${name}" as ${role}.` },
      ])
    },
  })
  if (repeated)
    throw new ReeveError('ALREADY_DONE', `This request already made the key ${id}. A secret is shown only once.`)
  return { id, secret }
}

export async function revokeApiKey(core: Core, actor: Actor, input: unknown): Promise<ApiKey> {
  const { apiKeyId: id } = parseInput(z.object({ apiKeyId: z.string() }), input)
  const key = found(visibleTo(actor, isId(id) ? await core.db.apiKey.findUnique({ where: { id } }) : null), 'API key')
  authorise(actor, 'keys.manage', key.communityId)

  await runOnce(core, actor, {
    name: 'revokeApiKey',
    input,
    resultId: id,
    prepare: async () => async (tx) => {
      const { count } = await tx.apiKey.updateMany({ where: { id, revokedAt: null }, data: { revokedAt: new Date() } })
      if (count === 0) return
      await appendAudit(core, tx, key.communityId, [
        { author: actor, action: 'key.revoked', subject: id, summary: `Revoked the API key "${key.name}".` },
      ])
    },
  })
  return toApiKey(await core.db.apiKey.findUniqueOrThrow({ where: { id } }))
}

export function listApiKeys({ db }: Core, actor: Actor, communityId: string, page: PageRequest): Promise<Page<ApiKey>> {
  authorise(actor, 'keys.manage', communityId)
  return readPageById(page, {
    rows: ({ id, ...query }) => db.apiKey.findMany({ where: { communityId, id }, ...query }),
    count: () => db.apiKey.count({ where: { communityId } }),
    toNode: toApiKey,
  })
}

function toApiKey({ id, name, role, createdAt, revokedAt }: ApiKeyRow): ApiKey {
  return { id, name, role, createdAt, revokedAt }
}
