import { ReeveError } from '../errors.ts'
import type { OperatorRole } from '../gen/prisma/client.ts'
import type { Actor } from './actor.ts'

/**
 * The authorisation table: for each permission, the lowest role that has it, and `also` a role outside that order.
 * `inGroups` marks what is of use to a role that is limited to some groups.
 */
const PERMISSIONS = {
  'community.enter': { from: 'VIEWER', also: 'REVIEWER', to: "see this community's name", inGroups: true },
  'community.read': { from: 'VIEWER', to: 'see this community', inGroups: true },
  'members.manage': { from: 'MODERATOR', to: 'add or remove members', inGroups: true },
  'messages.send': { from: 'MODERATOR', to: 'send messages', inGroups: true },
  'cases.work': { from: 'MODERATOR', also: 'REVIEWER', to: 'work on cases', inGroups: true },
  'sanctions.impose': { from: 'MODERATOR', to: 'impose or lift sanctions', inGroups: true },
  'threads.use': { from: 'MODERATOR', to: 'read or answer direct messages' },
  'cases.decide': { from: 'ADMIN', to: 'resolve an escalated case', inGroups: true },
  'rules.manage': { from: 'ADMIN', to: 'manage rules' },
  'lists.manage': { from: 'ADMIN', to: 'import, export, share or follow lists' },
  'rosters.manage': { from: 'ADMIN', to: 'manage rosters' },
  'integrity.manage': { from: 'ADMIN', to: 'manage witnesses or mend forks', inGroups: true },
  'messages.browse': { from: 'ADMIN', to: 'browse messages', inGroups: true },
  'groups.manage': { from: 'ADMIN', to: 'create, edit or accept groups', inGroups: true },
  'groups.govern': { from: 'ADMIN', to: 'change roles, policies or minimum versions', inGroups: true },
  'bots.manage': { from: 'ADMIN', to: 'manage bots' },
  'audit.read': { from: 'ADMIN', to: 'read the audit log', inGroups: true },
  'templates.manage': { from: 'ADMIN', to: 'manage templates' },
  'operations.steer': { from: 'ADMIN', to: 'approve, pause or cancel operations', inGroups: true },
  'operators.manage': { from: 'OWNER', to: 'manage operators and approvals' },
  'privacy.manage': { from: 'OWNER', to: 'change how long messages are kept' },
  'data.erase': { from: 'OWNER', to: "erase a member's data, or the community" },
  'webhooks.manage': { from: 'OWNER', to: 'manage webhooks' },
  'keys.manage': { from: 'OWNER', to: 'manage API keys' },
  'communities.create': { from: 'DEPLOYMENT_OWNER', to: 'create communities' },
} as const satisfies Record<string, Entry>

interface Entry {
  from: Rank
  also?: OperatorRole
  to: string
  inGroups?: true
}

export type Permission = keyof typeof PERMISSIONS

export const PERMISSION_NAMES = Object.keys(PERMISSIONS) as Permission[]

/** Whatever else a role or a key is narrowed to, it can still find the things that it works on. */
const SEEING: readonly Permission[] = ['community.enter', 'community.read']

const RANKS = ['VIEWER', 'MODERATOR', 'ADMIN', 'OWNER', 'DEPLOYMENT_OWNER'] as const
type Rank = (typeof RANKS)[number]

export function roleIn(actor: Actor, communityId: string): OperatorRole | undefined {
  return actor.ownsDeployment ? 'OWNER' : actor.roles.get(communityId)
}

/** The groups to which an actor's role is limited, if it is. A list shows only what belongs to them. */
export function groupLimitOf(actor: Actor, communityId: string): readonly string[] | undefined {
  return actor.groupLimits?.get(communityId)
}

/**
 * Without a community, only the deployment's owner is allowed anything.
 * Without a group it concerns the whole community, which a limited role may only see.
 */
export function may(actor: Actor, permission: Permission, communityId?: string, groupId?: string | null): boolean {
  return holds(actor, permission, communityId) && isWithinLimit(actor, permission, communityId, groupId)
}

/** In the whole community, or in those of its groups to which the role is limited. */
export function maySomewhere(actor: Actor, permission: Permission, communityId: string): boolean {
  return may(actor, permission, communityId, groupLimitOf(actor, communityId)?.[0])
}

export function authorise(actor: Actor, permission: Permission, communityId?: string, groupId?: string | null): void {
  const { from, to } = PERMISSIONS[permission]
  if (!hasRank(actor, permission, communityId)) {
    const who = from === 'DEPLOYMENT_OWNER' ? "the deployment's owner" : `the role ${from}`
    throw new ReeveError('FORBIDDEN', `It takes ${who} to ${to}.`)
  }
  if (!isInScope(actor, permission)) {
    throw new ReeveError('FORBIDDEN', `This key lacks the scope ${permission}, which it takes to ${to}.`)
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

/** What an actor can use in a community, or in those of its groups to which it is limited. */
export function permissionsIn(actor: Actor, communityId: string): Permission[] {
  const limited = groupLimitOf(actor, communityId) !== undefined
  return PERMISSION_NAMES.filter((name) => holds(actor, name, communityId) && (!limited || entryOf(name).inGroups))
}

export function permissionsOf(role: OperatorRole): Permission[] {
  return PERMISSION_NAMES.filter((name) => roleHas(role, name))
}

/** Fits after "may". */
export function wordsForPermission(permission: Permission): string {
  return entryOf(permission).to
}

function entryOf(permission: Permission): Entry {
  return PERMISSIONS[permission]
}

function roleHas(role: OperatorRole, permission: Permission): boolean {
  const { from, also } = entryOf(permission)
  return role === 'REVIEWER' ? role === also : RANKS.indexOf(role) >= RANKS.indexOf(from)
}

function holds(actor: Actor, permission: Permission, communityId?: string): boolean {
  return hasRank(actor, permission, communityId) && isInScope(actor, permission)
}

function isInScope({ scopes }: Actor, permission: Permission): boolean {
  return !scopes || scopes.includes(permission) || SEEING.includes(permission)
}

function hasRank(actor: Actor, permission: Permission, communityId = ''): boolean {
  const role = actor.roles.get(communityId)
  return actor.ownsDeployment || (role !== undefined && roleHas(role, permission))
}

function isWithinLimit(actor: Actor, permission: Permission, communityId = '', groupId?: string | null): boolean {
  const limit = groupLimitOf(actor, communityId)
  return !limit || (groupId ? limit.includes(groupId) : SEEING.includes(permission))
}

/** What belongs to another community does not exist, as far as an actor can tell. */
export function visibleTo<Row extends { communityId: string; groupId?: string | null }>(
  actor: Actor,
  row: Row | null,
): Row | undefined {
  return row && may(actor, 'community.read', row.communityId, row.groupId) ? row : undefined
}

export function mayApproveAs(role: OperatorRole): boolean {
  return roleHas(role, 'operations.steer')
}
