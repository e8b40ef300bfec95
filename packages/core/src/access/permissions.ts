import { ReeveError } from '../errors.ts'
import type { OperatorRole } from '../gen/prisma/client.ts'
import type { Actor } from './actor.ts'

/** The authorisation table: for each permission, the lowest role that has it. */
const PERMISSIONS = {
  'community.read': { from: 'VIEWER', to: 'see this community' },
  'members.manage': { from: 'MODERATOR', to: 'add or remove members' },
  'messages.send': { from: 'MODERATOR', to: 'send messages' },
  'messages.browse': { from: 'ADMIN', to: 'browse messages' },
  'groups.manage': { from: 'ADMIN', to: 'create, edit or accept groups' },
  'groups.govern': { from: 'ADMIN', to: 'change roles, policies or minimum versions' },
  'bots.manage': { from: 'ADMIN', to: 'manage bots' },
  'audit.read': { from: 'ADMIN', to: 'read the audit log' },
  'templates.manage': { from: 'ADMIN', to: 'manage templates' },
  'operations.steer': { from: 'ADMIN', to: 'approve, pause or cancel operations' },
  'operators.manage': { from: 'OWNER', to: 'manage operators and approvals' },
  'keys.manage': { from: 'OWNER', to: 'manage API keys' },
  'communities.create': { from: 'DEPLOYMENT_OWNER', to: 'create communities' },
} as const satisfies Record<string, { from: Rank; to: string }>

export type Permission = keyof typeof PERMISSIONS

const RANKS = ['VIEWER', 'MODERATOR', 'ADMIN', 'OWNER', 'DEPLOYMENT_OWNER'] as const
type Rank = (typeof RANKS)[number]

export function roleIn(actor: Actor, communityId: string): OperatorRole | undefined {
  return actor.ownsDeployment ? 'OWNER' : actor.roles.get(communityId)
}

/** Without a community, only the deployment's owner is allowed anything. */
export function may(actor: Actor, permission: Permission, communityId?: string): boolean {
  const rank = actor.ownsDeployment ? 'DEPLOYMENT_OWNER' : actor.roles.get(communityId ?? '')
  return rank !== undefined && RANKS.indexOf(rank) >= RANKS.indexOf(PERMISSIONS[permission].from)
}

export function authorise(actor: Actor, permission: Permission, communityId?: string): void {
  if (may(actor, permission, communityId)) return
  const { from, to } = PERMISSIONS[permission]
  const who = from === 'DEPLOYMENT_OWNER' ? "the deployment's owner" : `the role ${from}`
  throw new ReeveError('FORBIDDEN', `It takes ${who} to ${to}.`)
}

/** What belongs to another community does not exist, as far as an actor can tell. */
export function visibleTo<Row extends { communityId: string }>(actor: Actor, row: Row | null): Row | undefined {
  return row && may(actor, 'community.read', row.communityId) ? row : undefined
}

export function mayApproveAs(role: OperatorRole): boolean {
  return RANKS.indexOf(role) >= RANKS.indexOf(PERMISSIONS['operations.steer'].from)
}
