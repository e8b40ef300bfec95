import { FIELDS, type Policy, type Role } from '@reeve/engine'
import { add, type Case, demote, type Edit, field, fieldPolicy, policy, promote, remove } from './edits.fixture.ts'

// Role x action x policy. Each policy is listed with the roles that it lets through.

const EVERYONE: Role[] = ['member', 'admin', 'super-admin']
const ADMINS: Role[] = ['admin', 'super-admin']
const SUPER_ADMINS: Role[] = ['super-admin']
const NOBODY: Role[] = []

type Policies = [Policy, Role[]][]

const ROLE_OPTIONS: Policies = [
  ['deny', NOBODY],
  ['admin', ADMINS],
  ['super-admin', SUPER_ADMINS],
]
const ROLE_NESTINGS: Policies = [
  [{ all: ['admin', 'super-admin'] }, SUPER_ADMINS],
  [{ any: ['deny', 'admin'] }, ADMINS],
  [{ all: [{ any: ['super-admin', 'admin'] }, 'deny'] }, NOBODY],
]
// The policies that govern roles have no "allow".
const OPTIONS: Policies = [['allow', EVERYONE], ...ROLE_OPTIONS]
const NESTINGS: Policies = [...ROLE_NESTINGS, [{ any: [{ all: ['allow', 'deny'] }, { all: ['allow'] }] }, EVERYONE]]

function byEachRole(title: string, given: Edit[], commit: Edit[], allowed: Role[]): Case[] {
  return EVERYONE.map((by) => {
    return { title: `${by}: ${title}`, by, given, commit, verdict: allowed.includes(by) ? 'accepted' : 'void' }
  })
}

function spell(value: Policy): string {
  if (typeof value === 'string') return value
  return 'all' in value ? `all(${value.all.map(spell).join(', ')})` : `any(${value.any.map(spell).join(', ')})`
}

function underEach(policies: Policies, title: string, given: (value: Policy) => Edit[], commit: Edit): Case[] {
  return policies.flatMap(([value, allowed]) =>
    byEachRole(`${title} under ${spell(value)}`, given(value), [commit], allowed),
  )
}

function fieldCases(name: string, policies: Policies, withoutEntry: Role[]): Case[] {
  const [before, after] = name === FIELDS.minVersion ? ['1.0.0', '1.1.0'] : ['1', '2']
  const given = (value: Policy | undefined) => [field(name, before), fieldPolicy(name, value)]
  return [
    ...underEach(policies, `sets ${name}`, given, field(name, after)),
    ...underEach(OPTIONS, `deletes ${name}`, given, field(name, undefined)),
    ...byEachRole(`sets ${name} with no entry`, given(undefined), [field(name, after)], withoutEntry),
    ...byEachRole(`deletes ${name} with no entry`, given(undefined), [field(name, undefined)], withoutEntry),
  ]
}

const GENERAL = [...OPTIONS, ...NESTINGS]
const GOVERNING = [...ROLE_OPTIONS, ...ROLE_NESTINGS]
const guestIsAdmin = promote('guest', 'admins')
const guestIsSuperAdmin = promote('guest', 'superAdmins')

export const RIGHTS: Case[] = [
  ...underEach(GENERAL, 'adds a member', (value) => [policy('addMember', value)], add('guest')),
  ...underEach(GENERAL, 'removes a member', (value) => [add('guest'), policy('removeMember', value)], remove('guest')),
  ...underEach(GOVERNING, 'appoints an admin', (value) => [policy('addAdmin', value)], promote('witness', 'admins')),
  ...underEach(
    GOVERNING,
    'dismisses an admin',
    (value) => [guestIsAdmin, policy('removeAdmin', value)],
    demote('guest', 'admins'),
  ),

  // No policy has a say in these three, not even the one that is named for changing policies.
  ...ROLE_OPTIONS.flatMap(([value]) => [
    ...byEachRole(
      `appoints a super admin, with admins under ${value}`,
      [policy('addAdmin', value)],
      [guestIsSuperAdmin],
      SUPER_ADMINS,
    ),
    ...byEachRole(
      `dismisses a super admin, with admins under ${value}`,
      [guestIsSuperAdmin, policy('removeAdmin', value)],
      [demote('guest', 'superAdmins')],
      SUPER_ADMINS,
    ),
  ]),
  ...underEach(
    GOVERNING.map(([value]) => [value, SUPER_ADMINS]),
    'changes a policy',
    (value) => [policy('updatePermissions', value)],
    policy('addMember', 'allow'),
  ),

  ...Object.values(FIELDS).flatMap((name) => fieldCases(name, name === FIELDS.name ? GENERAL : OPTIONS, ADMINS)),
  ...fieldCases('topic', OPTIONS, ADMINS),
  ...fieldCases('_secret', OPTIONS, SUPER_ADMINS),
  ...byEachRole('creates a custom field', [], [field('topic', '')], ADMINS),
  ...byEachRole('creates _commit_log_signer', [], [field('_commit_log_signer', 'ab'.repeat(32))], SUPER_ADMINS),
  ...byEachRole('creates a field named __proto__', [], [field('__proto__', 'x')], SUPER_ADMINS),
  ...byEachRole('creates a field with an empty name', [], [field('', 'x')], ADMINS),
  ...byEachRole('creates _secret behind a byte order mark', [], [field('\ufeff_secret', 'x')], ADMINS),
  ...byEachRole('changes nothing but its own key', [], [], EVERYONE),
  {
    title: 'admin: sets a field, with the key of a void commit',
    by: 'admin',
    given: [],
    falseStart: [guestIsSuperAdmin],
    commit: [field('topic', 'x')],
    verdict: 'accepted',
  },
]
