import { expect, test } from 'vitest'
import { DM_POLICIES } from '../dms/dm-policies.ts'
import { asInboxId, type InboxId } from '../ids.ts'
import type { RefusalCode } from '../refusal.ts'
import { FIELDS } from './fields.ts'
import { applyChange, type GroupChange, type GroupState } from './group-state.ts'
import { judgeChange } from './judge-change.ts'
import { optionOf, type PolicySet } from './policy.ts'
import { presetPolicies } from './presets.ts'
import { decodeGroupState, encodeGroupState } from './stored-state.ts'

const [owner, admin, member] = [asInboxId('owner'), asInboxId('admin'), asInboxId('member')]
const [coOwner, coAdmin, other, stranger] = [
  asInboxId('co-owner'),
  asInboxId('co-admin'),
  asInboxId('other'),
  asInboxId('stranger'),
]

const GROUP: GroupState = {
  kind: 'group',
  creator: member,
  dmPair: undefined,
  members: new Map([owner, coOwner, admin, coAdmin, member, other].map((inboxId) => [inboxId, 5n])),
  devices: new Map(),
  failedDevices: new Set(),
  admins: new Set([admin, coAdmin]),
  superAdmins: new Set([owner, coOwner]),
  attributes: new Map([[FIELDS.name, 'Before']]),
  policies: presetPolicies('XMTP_DEFAULT'),
}

const setting = (field: string, value = 'x') => ({ attributes: new Map([[field, value]]) })
const judge = (actor: InboxId, change: GroupChange, before = GROUP) =>
  judgeChange({ actor, before, after: applyChange(before, change) })

test.for<[title: string, GroupChange, Partial<PolicySet>, allowed: InboxId[]]>([
  ['adding, open to all', { add: [stranger] }, {}, [member, admin, owner]],
  ['adding, for admins', { add: [stranger] }, { addMember: 'admin' }, [admin, owner]],
  ['adding, denied', { add: [stranger] }, { addMember: 'deny' }, []],
  ['adding, under all of two', { add: [stranger] }, { addMember: { all: ['allow', 'super-admin'] } }, [owner]],
  [
    'adding, under any of two',
    { add: [stranger] },
    { addMember: { any: ['deny', { all: ['admin'] }] } },
    [admin, owner],
  ],
  ['removing a member', { remove: [other] }, {}, [admin, owner]],
  ['removing an admin', { remove: [coAdmin] }, {}, [admin, owner]],
  ['removing a super admin', { remove: [coOwner] }, { removeMember: 'allow' }, []],
  ['removing a super admin while demoting them', { remove: [coOwner], superAdmins: new Set([owner]) }, {}, []],
  ['a field with a policy', setting(FIELDS.name), {}, [member, admin, owner]],
  ['a field without one', setting('topic'), {}, [admin, owner]],
  ['an underscore field without one', setting('_key'), {}, [owner]],
  ['an underscore field with one', setting('_key'), { metadata: new Map([['_key', 'allow']]) }, [member, admin, owner]],
  ['a field set to what it is', setting(FIELDS.name, 'Before'), { metadata: new Map() }, [member, admin, owner]],
  ['the minimum version', setting(FIELDS.minVersion, '1.0.0'), {}, [owner]],
  ['appointing an admin', { admins: new Set([admin, coAdmin, stranger]) }, {}, [owner]],
  [
    'appointing an admin, for admins',
    { admins: new Set([admin, coAdmin, other]) },
    { addAdmin: 'admin' },
    [admin, owner],
  ],
  ['dismissing an admin, even oneself', { admins: new Set([coAdmin]) }, { addAdmin: 'admin' }, [owner]],
  ['appointing a super admin', { superAdmins: new Set([owner, coOwner, admin]) }, {}, [owner]],
  ['dismissing a super admin, even oneself', { superAdmins: new Set([coOwner]) }, {}, [owner]],
  [
    'policies, whatever their own policy allows',
    { policies: presetPolicies('ADMINS_ONLY') },
    { updatePermissions: 'admin' },
    [owner],
  ],
  [
    'policies, whatever their own policy denies',
    { policies: presetPolicies('ADMINS_ONLY') },
    { updatePermissions: 'deny' },
    [owner],
  ],
  ['policies written again unchanged', { policies: presetPolicies('XMTP_DEFAULT') }, {}, [member, admin, owner]],
  [
    'a change that only the new policies allow',
    { add: [stranger], policies: GROUP.policies },
    { addMember: 'deny' },
    [],
  ],
])('who may: %s', ([, change, policies, allowed]) => {
  const before = { ...GROUP, policies: { ...GROUP.policies, ...policies } }
  const verdicts = [member, admin, owner].map((actor) => judge(actor, change, before)?.code)
  expect(verdicts).toEqual(
    [member, admin, owner].map((actor) => (allowed.includes(actor) ? undefined : 'POLICY_DENIED')),
  )
})

test.for([
  [FIELDS.name, 100],
  [FIELDS.description, 1000],
  [FIELDS.imageUrl, 2048],
  [FIELDS.appData, 8192],
] as const)('%s holds %i bytes', ([field, limit]) => {
  const [full, over] = [setting(field, 'é'.repeat(limit / 2)), setting(field, `${'é'.repeat(limit / 2)}x`)]
  expect(judge(owner, full)).toBeUndefined()
  expect(judge(owner, over)?.message).toContain(`is ${limit + 1} bytes long; the limit is ${limit}.`)
  expect(judge(owner, { add: [stranger] }, applyChange(GROUP, over))).toBeUndefined()
})

test.for<[RefusalCode, string, GroupChange]>([
  ['LAST_SUPER_ADMIN', 'at least one super admin', { superAdmins: new Set() }],
  ['POLICY_DENIED', 'nobody can remove themselves', { remove: [owner] }],
  ['BAD_INPUT', 'not of the form X.Y.Z', setting(FIELDS.minVersion, '')],
  ['BAD_INPUT', 'must not be empty', { policies: { ...GROUP.policies, addMember: { any: [] } } }],
])('not even a super admin gets past %s: %s', ([code, cause, change]) => {
  expect(judge(owner, change)).toEqual({ code, message: expect.stringContaining(cause) })
})

test('deleting a field needs its policy too', () => {
  const before = { ...GROUP, policies: presetPolicies('ADMINS_ONLY') }
  const refusal = judgeChange({ actor: member, before, after: { ...before, attributes: new Map() } })
  expect(refusal?.message).toBe('Only an admin may change the name in this group.')
})

test('a malformed floor voids every change but its repair', () => {
  const before = applyChange(GROUP, setting(FIELDS.minVersion, 'v1'))
  expect(judge(owner, { add: [stranger] }, before)?.code).toBe('BAD_INPUT')
  expect(judge(owner, setting(FIELDS.minVersion, '1.0.0'), before)).toBeUndefined()
})

test('a DM may add the other of its pair, alone', () => {
  const dm: GroupState = {
    ...GROUP,
    kind: 'dm',
    dmPair: [member, other],
    members: new Map([[member, 1n]]),
    policies: DM_POLICIES,
  }
  expect(judge(member, { add: [other] }, dm)).toBeUndefined()
  expect(judge(member, { add: [stranger] }, dm)?.code).toBe('POLICY_DENIED')
  expect(judge(member, { add: [other, stranger] }, dm)?.code).toBe('POLICY_DENIED')
})

test('a nested policy amounts to one option', () => {
  expect(optionOf({ any: ['deny', { all: ['admin', 'allow'] }] })).toBe('admin')
  expect(optionOf({ all: ['allow', 'deny'] })).toBe('deny')
})

test('a state survives storage', () => {
  const policies: PolicySet = { ...GROUP.policies, removeAdmin: { any: ['deny', { all: ['admin'] }] } }
  const state = applyChange(
    { ...GROUP, dmPair: [member, other] },
    { add: [stranger], policies, ...setting('__proto__') },
  )
  expect(decodeGroupState(encodeGroupState(state))).toEqual(state)
})
