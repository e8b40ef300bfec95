import { hash, timingSafeEqual } from 'node:crypto'
import type { Core } from '../core.ts'
import { MINUTE_MS } from '../durations.ts'
import type { ApiKey, Grant, OperatorRole } from '../gen/prisma/client.ts'
import type { Actor } from './actor.ts'
import { permissionsOf } from './permissions.ts'

const LAST_USE_STEP_MS = MINUTE_MS

const BOOTSTRAP: Actor = {
  kind: 'API_KEY',
  id: 'bootstrap',
  name: 'Bootstrap key',
  operatorId: undefined,
  ownsDeployment: true,
  roles: new Map(),
}

type Reach = Pick<Grant, 'role' | 'groupIds'>

const EVERYTHING: Reach = { role: 'OWNER', groupIds: [] }

/** A fast hash is enough: the secrets are long and random. */
export const hashOfSecret = (secret: string): Buffer => hash('sha256', secret, 'buffer')

export async function actorOfApiKey(core: Core, secret: string): Promise<Actor | undefined> {
  const { db, bootstrapApiKey } = core
  if (bootstrapApiKey && timingSafeEqual(hashOfSecret(secret), hashOfSecret(bootstrapApiKey))) return BOOTSTRAP

  const key = await db.apiKey.findUnique({
    where: { secretHash: hashOfSecret(secret).toString('hex'), revokedAt: null },
  })
  const reach = key && (await reachOfKeys(core, key.communityId, [key]))(key)
  if (!key || !reach) return undefined
  if (Date.now() - (key.lastUsedAt?.getTime() ?? 0) > LAST_USE_STEP_MS) {
    await db.apiKey.updateMany({ where: { id: key.id }, data: { lastUsedAt: new Date() } })
  }
  return {
    kind: 'API_KEY',
    id: key.id,
    name: key.name,
    operatorId: key.operatorId ?? undefined,
    ownsDeployment: false,
    roles: new Map([[key.communityId, reach.role]]),
    groupLimits: new Map(reach.groupIds.length > 0 ? [[key.communityId, reach.groupIds]] : []),
    scopes: key.scopes.length > 0 ? key.scopes : undefined,
  }
}

/** What each of a community's keys can do now, which is never more than its maker can. Undefined is nothing. */
export async function reachOfKeys(
  { db }: Core,
  communityId: string,
  keys: readonly ApiKey[],
): Promise<(key: ApiKey) => Reach | undefined> {
  const ids = keys.flatMap(({ operatorId }) => operatorId ?? [])
  const makers =
    ids.length === 0
      ? []
      : await db.$queryRaw<(Reach & { id: string })[]>`
        SELECT id, 'OWNER' AS role, '{}'::text[] AS "groupIds" FROM "Operator" WHERE id = ANY(${ids}) AND "ownsDeployment"
        UNION ALL
        SELECT "operatorId", role::text, coalesce("groupIds", '{}') FROM "Grant" WHERE "operatorId" = ANY(${ids}) AND "communityId" = ${communityId}`
  return (key) => {
    if (key.revokedAt || (key.expiresAt && key.expiresAt.getTime() <= Date.now())) return undefined
    const maker = key.operatorId ? makers.find(({ id }) => id === key.operatorId) : EVERYTHING
    return maker && narrower(key, maker)
  }
}

function narrower(a: Reach, b: Reach): Reach | undefined {
  const role = isWithin(a.role, b.role) ? a.role : isWithin(b.role, a.role) ? b.role : undefined
  if (!role) return undefined
  if (a.groupIds.length === 0 || b.groupIds.length === 0) return { role, groupIds: [...a.groupIds, ...b.groupIds] }
  const groupIds = a.groupIds.filter((id) => b.groupIds.includes(id))
  return groupIds.length > 0 ? { role, groupIds } : undefined
}

function isWithin(role: OperatorRole, other: OperatorRole): boolean {
  return new Set(permissionsOf(role)).isSubsetOf(new Set(permissionsOf(other)))
}
