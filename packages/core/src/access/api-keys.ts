import { randomBytes } from 'node:crypto'
import { z } from 'zod'
import { appendAudit } from '../audit/append.ts'
import { lockCommunity, requireCommunity } from '../communities/communities.ts'
import type { Core } from '../core.ts'
import { isId } from '../database/ids.ts'
import { type Page, type PageRequest, readPageById } from '../database/paging.ts'
import { found, ReeveError } from '../errors.ts'
import type { ApiKey as ApiKeyRow, OperatorRole } from '../gen/prisma/client.ts'
import { label, quoted } from '../input/fields.ts'
import { runOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'
import { checkGroupLimit, grantInWords, requireHeld, roleGrant } from '../operators/grants.ts'
import type { Actor } from './actor.ts'
import { hashOfSecret, reachOfKeys } from './key-actor.ts'
import { authorise, may, PERMISSION_NAMES, permissionsOf } from './permissions.ts'

export interface ApiKey extends Omit<ApiKeyRow, 'secretHash'> {
  /** Lower than `role` if its maker was demoted, and undefined once it no longer works. */
  actsAs: OperatorRole | undefined
}

const newKey = roleGrant.extend({
  name: label,
  scopes: z
    .array(
      z.enum(PERMISSION_NAMES, {
        error: ({ input }) => `${quoted(input)} is no permission`,
      }),
    )
    .min(1, "must name a permission; leave it out for all of the role's")
    .nullish()
    .transform((names) => [...new Set(names)].sort()),
  expiresAt: z.date().nullish(),
})

export async function createApiKey(core: Core, actor: Actor, input: unknown): Promise<{ id: string; secret: string }> {
  const { communityId } = parseInput(z.object({ communityId: z.string() }), input)
  await requireCommunity(core, actor, communityId, 'keys.manage')
  const { name, scopes, expiresAt, ...grant } = parseInput(newKey, input)
  const beyond = scopes.find((scope) => !permissionsOf(grant.role).includes(scope))
  if (beyond) throw new ReeveError('BAD_INPUT', `scopes: the role ${grant.role} does not have ${beyond}.`)
  requireHeld(actor, communityId, scopes.length > 0 ? scopes : permissionsOf(grant.role))

  const secret = `reeve_${randomBytes(32).toString('base64url')}`
  const { id, repeated } = await runOnce(core, actor, {
    name: 'createApiKey',
    input,
    prepare: async (id) => async (tx) => {
      await checkGroupLimit(tx, communityId, grant)
      // A revocation of the key that is making this one must not miss it.
      await lockCommunity(tx, communityId)
      const maker = actor.kind === 'API_KEY' ? await tx.apiKey.findUnique({ where: { id: actor.id } }) : null
      if (maker?.revokedAt) throw new ReeveError('UNAUTHENTICATED', 'This key was revoked.')
      await tx.apiKey.create({
        data: {
          ...{ id, communityId, name, scopes, ...grant },
          expiresAt: expiryUnder(maker, expiresAt),
          secretHash: hashOfSecret(secret).toString('hex'),
          operatorId: actor.operatorId,
          makerKeyIds: maker ? [...maker.makerKeyIds, maker.id] : [],
        },
      })
      const narrowed = scopes.length > 0 ? `, for ${scopes.join(', ')}` : ''
      const summary = `Created the API key "${name}" as ${grantInWords(grant)}${narrowed}.`
      await appendAudit(core, tx, communityId, [{ author: actor, action: 'key.created', subject: id, summary }])
    },
  })
  if (repeated)
    throw new ReeveError('ALREADY_DONE', `This request already made the key ${id}. A secret is shown only once.`)
  return { id, secret }
}

function expiryUnder(maker: ApiKeyRow | null, wanted: Date | null | undefined): Date | null {
  if (wanted && wanted.getTime() <= Date.now()) throw new ReeveError('BAD_INPUT', 'expiresAt: must be in the future.')
  if (wanted && maker?.expiresAt && wanted > maker.expiresAt) {
    throw new ReeveError(
      'FORBIDDEN',
      `A key cannot outlive the key that makes it, which expires at ${maker.expiresAt.toISOString()}.`,
    )
  }
  return wanted ?? maker?.expiresAt ?? null
}

/** The keys and links that were made with it go too, or a leaked key would live on in them. */
export async function revokeApiKey(core: Core, actor: Actor, input: unknown): Promise<ApiKey> {
  const { apiKeyId: id } = parseInput(z.object({ apiKeyId: z.string() }), input)
  const { communityId } = found(await findApiKey(core, actor, id), 'API key')

  await runOnce(core, actor, {
    name: 'revokeApiKey',
    input,
    resultId: id,
    prepare: async () => async (tx) => {
      await lockCommunity(tx, communityId)
      const data = { revokedAt: new Date() }
      const revoked = await tx.apiKey.updateManyAndReturn({
        where: { communityId, revokedAt: null, OR: [{ id }, { makerKeyIds: { has: id } }] },
        data,
      })
      await tx.operatorInvite.updateMany({
        where: { communityId, makerKeyId: { in: revoked.map((key) => key.id) } },
        data,
      })
      const events = revoked.map(({ id: subject, name }) => {
        return { author: actor, action: 'key.revoked', subject, summary: `Revoked the API key "${name}".` } as const
      })
      await appendAudit(core, tx, communityId, events)
    },
  })
  return found(await findApiKey(core, actor, id), 'API key')
}

export async function findApiKey(core: Core, actor: Actor, id: string): Promise<ApiKey | undefined> {
  const row = isId(id) ? await core.db.apiKey.findUnique({ where: { id } }) : null
  if (!row || !may(actor, 'community.enter', row.communityId)) return undefined
  authorise(actor, 'keys.manage', row.communityId)
  return (await toApiKeys(core, row.communityId, [row]))[0]
}

export function listApiKeys(core: Core, actor: Actor, communityId: string, page: PageRequest): Promise<Page<ApiKey>> {
  authorise(actor, 'keys.manage', communityId)
  return readPageById(page, {
    rows: async ({ id, ...query }) =>
      toApiKeys(core, communityId, await core.db.apiKey.findMany({ where: { communityId, id }, ...query })),
    count: () => core.db.apiKey.count({ where: { communityId } }),
    toNode: (key: ApiKey) => key,
  })
}

async function toApiKeys(core: Core, communityId: string, rows: ApiKeyRow[]): Promise<ApiKey[]> {
  const reachOf = await reachOfKeys(core, communityId, rows)
  return rows.map((row) => {
    const { secretHash: _, ...key } = row
    return { ...key, actsAs: reachOf(row)?.role }
  })
}
