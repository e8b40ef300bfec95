import { asInboxId, FIELDS, fieldPolicy, type InboxId, isInboxId, permits, roleOf } from '@reeve/engine'
import type { Actor } from '../access/actor.ts'
import type { Core } from '../core.ts'
import { missingRights } from '../governance/abilities.ts'
import type { Group } from '../groups/groups.ts'
import { devicesOf } from '../members/devices.ts'
import { STORED_ROLES } from '../members/roles.ts'
import { revivedAdmins, revivedAdminsIn } from './revived-admins.ts'

export const WARNING_KINDS = [
  'BOT_LACKS_RIGHTS',
  'MIN_VERSION_OPEN',
  'ONE_SUPER_ADMIN',
  'SUPER_ADMIN_NOT_MEMBER',
  'ROLE_LEFT_BEHIND',
  'DEVICE_MISSING',
] as const

export interface Warning {
  kind: (typeof WARNING_KINDS)[number]
  message: string
  /** Whom it is about. */
  inboxId?: InboxId
  /** What mending it does. */
  mend: string
}

/** They are worked out from the group's state, so they hold for an invitation too, and go when their cause does. */
export async function warningsOf(core: Core, group: Group): Promise<Warning[]> {
  return warningsGiven(core, group, await revivedAdmins(core, group))
}

export async function warningsOfEach(core: Core, _actor: Actor, groups: Group[]): Promise<Map<Group, Warning[]>> {
  const revivedIn = await revivedAdminsIn(core, groups)
  const each = groups.map(async (group) => [group, await warningsGiven(core, group, revivedIn(group))] as const)
  return new Map(await Promise.all(each))
}

async function warningsGiven(core: Core, group: Group, revived: InboxId[]): Promise<Warning[]> {
  if (group.status === 'REMOVED') return []
  return [...aboutTheBot(group), ...aboutRoles(group, revived), ...(await aboutDevices(core, group))]
}

export function rightsTheBotLacks({ state, bot }: Group): string[] {
  const role = STORED_ROLES[roleOf(state, asInboxId(bot.inboxId))]
  return role === 'SUPER_ADMIN' ? [] : missingRights(state, role)
}

function* aboutTheBot(group: Group): Generator<Warning> {
  const lacking = rightsTheBotLacks(group)
  if (lacking.length > 0) {
    yield {
      kind: 'BOT_LACKS_RIGHTS',
      message: `The bot is not a super admin, so it cannot ${new Intl.ListFormat('en', { type: 'disjunction' }).format(lacking)}.`,
      mend: 'Ask the super admins, in the group, to make the bot one',
    }
  }
  if (permits(fieldPolicy(group.state.policies, FIELDS.minVersion), 'admin')) {
    yield {
      kind: 'MIN_VERSION_OPEN',
      message:
        'Others than super admins may set the minimum version. Any of them could pause the bot and the members for good.',
      mend: 'Let only super admins set it',
    }
  }
}

function* aboutRoles({ state }: Group, revived: InboxId[]): Generator<Warning> {
  if ([...state.superAdmins].filter((id) => state.members.has(id)).length < 2) {
    yield {
      kind: 'ONE_SUPER_ADMIN',
      message: 'The group has no second super admin. If the only one loses their keys, nobody can govern it again.',
      mend: 'Appoint a second super admin',
    }
  }
  const absent = (list: ReadonlySet<InboxId>): InboxId[] =>
    [...list].filter((id) => isInboxId(id) && !state.members.has(id))
  for (const inboxId of absent(state.superAdmins)) {
    const message = `${inboxId} is a super admin but not a member. Whoever adds them hands them the group.`
    yield { kind: 'SUPER_ADMIN_NOT_MEMBER', inboxId, message, mend: 'Take the role away' }
  }
  for (const inboxId of absent(state.admins)) {
    const message = `${inboxId} is gone but still on the admin list. If anyone adds them, they are an admin again.`
    yield { kind: 'ROLE_LEFT_BEHIND', inboxId, message, mend: 'Take the role away' }
  }
  for (const inboxId of revived) {
    const message = `${inboxId} was removed and added again, and is an admin although nobody appointed them again.`
    yield { kind: 'ROLE_LEFT_BEHIND', inboxId, message, mend: 'Take the role away' }
  }
}

async function aboutDevices(core: Core, { state }: Group): Promise<Warning[]> {
  if (state.failedDevices.size === 0) return []
  const devices = await devicesOf(core, state, [...state.members.keys()].filter(isInboxId))
  return [...devices]
    .filter(([, { missing }]) => missing.length > 0)
    .map(([inboxId, { present, missing }]) => ({
      kind: 'DEVICE_MISSING',
      inboxId,
      message:
        present.length === 0
          ? `${inboxId} is listed as a member but has no device in the group, and sees nothing.`
          : `${inboxId} has ${missing.length + present.length} devices, and only ${present.length} could be added.`,
      mend: 'Once they have opened the app on it, remove them and add them again',
    }))
}
