import type { Core } from '../core.ts'
import type { ActorKind, OperatorRole } from '../gen/prisma/client.ts'

/** Whoever is behind an operation or an audit entry. */
export interface Author {
  kind: ActorKind
  id: string
  name: string
  /** The operator for whom they act. The bootstrap key, and keys made with it, name none. */
  operatorId?: string | undefined
}

/** An operator or an API key that has proved who it is. */
export interface Actor extends Author {
  ownsDeployment: boolean
  /** By community id. */
  roles: ReadonlyMap<string, OperatorRole>
  /** By community id, where the role is limited to some groups. */
  groupLimits?: ReadonlyMap<string, readonly string[]>
  /** The sign-in through which an operator acts. */
  sessionId?: string
  /** The permissions to which a key is narrowed, if it is. */
  scopes?: readonly string[] | undefined
}

export interface AuthorColumns {
  actorKind: ActorKind
  actorId: string
  actorName: string
}

export function authorColumns({ kind, id, name }: Author): AuthorColumns {
  return { actorKind: kind, actorId: id, actorName: name }
}

export function authorOf({ actorKind, actorId, actorName }: AuthorColumns): Author {
  return { kind: actorKind, id: actorId, name: actorName }
}

/** For what Reeve notices by itself, and no one bot. */
export const REEVE: Author = { kind: 'BOT', id: 'reeve', name: 'Reeve' }

export function botAuthor({ id, name }: { id: string; name: string }): Author {
  return { kind: 'BOT', id, name }
}

export function memberAuthor(inboxId: string): Author {
  return { kind: 'MEMBER', id: inboxId, name: inboxId }
}

export async function actorOfOperator({ db }: Core, operatorId: string): Promise<Actor | undefined> {
  const operator = await db.operator.findUnique({ where: { id: operatorId }, include: { grants: true } })
  if (!operator) return undefined
  const { id, name, ownsDeployment } = operator
  const roles = new Map(operator.grants.map(({ communityId, role }) => [communityId, role]))
  const limited = operator.grants.filter(({ groupIds }) => groupIds.length > 0)
  const groupLimits = new Map(limited.map(({ communityId, groupIds }) => [communityId, groupIds]))
  return { kind: 'OPERATOR', id, name, operatorId, ownsDeployment, roles, groupLimits }
}
