import { ReeveError } from '../errors.ts'
import type { OperatorRole } from '../gen/prisma/client.ts'
import type { Actor } from './actor.ts'

/** The authorisation table: for each permission, the lowest role that has it. */
const PERMISSIONS = {
  'community.read': { from: 'VIEWER', to: 'see this community' },
  'members.manage': { from: 'MODERATOR', to: 'add or remove members' },
  'messages.send': { from: 'MODERATOR', to: 'send messages' },
  'cases.work': { from: 'MODERATOR', to: 'work on cases' },
  'sanctions.impose': { from: 'MODERATOR', to: 'impose or lift sanctions' },
  'threads.use': { from: 'MODERATOR', to: 'read or answer direct messages' },
  'rules.manage': { from: 'ADMIN', to: 'manage rules' },
  'lists.manage': { from: 'ADMIN', to: 'import, export, share or follow lists' },
  'rosters.manage': { from: 'ADMIN', to: 'manage rosters' },
  'integrity.manage': { from: 'ADMIN', to: 'manage witnesses or mend forks' },
  'messages.browse': { from: 'ADMIN', to: 'browse messages' },
  'groups.manage': { from: 'ADMIN', to: 'create, edit or accept groups' },
  'groups.govern': { from: 'ADMIN', to: 'change roles, policies or minimum versions' },
  'bots.manage': { from: 'ADMIN', to: 'manage bots' },
  'audit.read': { from: 'ADMIN', to: 'read the audit log' },
  'templates.manage': { from: 'ADMIN', to: 'manage templates' },
  'operations.steer': { from: 'ADMIN', to: 'approve, pause or cancel operations' },
  'operators.manage': { from: 'OWNER', to: 'manage operators and approvals' },
  'privacy.manage': { from: 'OWNER', to: 'change how long messages are kept' },
  'webhooks.manage': { from: 'OWNER', to: 'manage webhooks' },
  'keys.manage': { from: 'OWNER', to: 'manage API keys' },
  'communities.create': { from: 'DEPLOYMENT_OWNER', to: 'create communities' },
} as const satisfies Record<string, { from: Rank; to: string }>

export type Permission = keyof typeof PERMISSIONS

const RANKS = ['VIEWER', 'MODERATOR', 'ADMIN', 'OWNER', 'DEPLOYMENT_OWNER'] as const
type Rank = (typeof RANKS)[number]

export function roleIn(actor: Actor, communityId: string): OperatorRole | undefined {
  return actor.ownsDeployment ? 'OWNER' : actor.roles.get(communityId)
}

/** The groups to which an actor's role is limited, if it is. A list shows only what belongs to them. */
function groupLimitOf(actor: Actor, communityId: string): readonly string[] | undefined {
  return actor.groupLimits?.get(communityId)
}

/**
 * Without a community, only the deployment's owner is allowed anything.
 * Without a group it concerns the whole community, which a limited role may only see.
 */
export function may(actor: Actor, permission: Permission, communityId?: string, groupId?: string | null): boolean {
  return hasRank(actor, permission, communityId) && isWithinLimit(actor, permission, communityId, groupId)
}

export function authorise(actor: Actor, permission: Permission, communityId?: string, groupId?: string | null): void {
  const { from, to } = PERMISSIONS[permission]
  if (!hasRank(actor, permission, communityId)) {
    const who = from === 'DEPLOYMENT_OWNER' ? "the deployment's owner" : `the role ${from}`
    throw new ReeveError('FORBIDDEN', `It takes ${who} to ${to}.`)
  }
  if (!isWithinLimit(actor, permission, communityId, groupId)) {
    throw new ReeveError('FORBIDDEN', `Your role is limited to some groups, and may not ${to} beyond them.`)
  }
}

/** For a list of what belongs to groups. Returns the groups that it must be narrowed to, if any. */
export function authoriseList(
  actor: Actor,
  permission: Permission,
  communityId: string,
): readonly string[] | undefined {
  authorise({ ...actor, groupLimits: undefined }, permission, communityId)
  return groupLimitOf(actor, communityId)
}

function hasRank(actor: Actor, permission: Permission, communityId = ''): boolean {
  const rank = actor.ownsDeployment ? 'DEPLOYMENT_OWNER' : actor.roles.get(communityId)
  return rank !== undefined && RANKS.indexOf(rank) >= RANKS.indexOf(PERMISSIONS[permission].from)
}

function isWithinLimit(actor: Actor, permission: Permission, communityId = '', groupId?: string | null): boolean {
  const limit = groupLimitOf(actor, communityId)
  return !limit || (groupId ? limit.includes(groupId) : permission === 'community.read')
}

/** What belongs to another community does not exist, as far as an actor can tell. */
export function visibleTo<Row extends { communityId: string; groupId?: string | null }>(
  actor: Actor,
  row: Row | null,
): Row | undefined {
  return row && may(actor, 'community.read', row.communityId, row.groupId) ? row : undefined
}

export function mayApproveAs(role: OperatorRole): boolean {
  return RANKS.indexOf(role) >= RANKS.indexOf(PERMISSIONS['operations.steer'].from)
}
