import { FIELDS } from '@reeve/engine'
import {
  add,
  addLeaf,
  casesOf,
  demote,
  field,
  fieldPolicy,
  floor,
  listAsFailed,
  pin,
  pinUpdate,
  policy,
  promote,
  remove,
  removeLeaf,
} from './edits.fixture.ts'

const anyoneAdds = policy('addMember', 'allow')
const anyoneRemoves = policy('removeMember', 'allow')
const anyoneRenames = fieldPolicy(FIELDS.name, 'allow')
const rename = field(FIELDS.name, 'New')
const secondSuperAdmin = [add('guest'), promote('guest', 'superAdmins')]
const stepDown = demote('super-admin', 'superAdmins')
const removeReaders = [remove('official'), remove('witness')]

// biome-ignore format: a row to a line
export const ROLES = casesOf([
  ['removes a super admin', 'member', [...secondSuperAdmin, anyoneRemoves], [remove('guest')], 'void'],
  ['removes a super admin', 'admin', [...secondSuperAdmin, anyoneRemoves], [remove('guest')], 'void'],
  ['removes a super admin', 'super-admin', [...secondSuperAdmin, anyoneRemoves], [remove('guest')], 'void'],
  ['demotes and removes a super admin', 'super-admin', secondSuperAdmin, [demote('guest', 'superAdmins'), remove('guest')], 'void'],
  ['removes a member and makes them super admin', 'super-admin', [add('guest')], [remove('guest'), promote('guest', 'superAdmins')], 'accepted'],
  ['removes an admin', 'member', [add('guest'), promote('guest', 'admins'), anyoneRemoves], [remove('guest')], 'accepted'],
  ['removes an admin', 'admin', [add('guest'), promote('guest', 'admins'), policy('removeMember', 'admin')], [remove('guest')], 'accepted'],
  ['demotes and removes an admin', 'super-admin', [add('guest'), promote('guest', 'admins')], [demote('guest', 'admins'), remove('guest')], 'accepted'],

  ['empties the super admin list', 'super-admin', [], [stepDown], 'void'],
  ['empties a list of two', 'super-admin', secondSuperAdmin, [stepDown, demote('guest', 'superAdmins')], 'void'],
  ['empties the super admin list', 'admin', [], [stepDown], 'void'],
  ['steps down beside another super admin', 'super-admin', secondSuperAdmin, [stepDown], 'accepted'],
  ['hands over to a non-member', 'super-admin', [], [stepDown, promote('stranger', 'superAdmins')], 'accepted'],
  ['steps down', 'admin', [], [demote('admin', 'admins')], 'void'],
  ['steps down where admins may dismiss', 'admin', [policy('removeAdmin', 'admin')], [demote('admin', 'admins')], 'accepted'],
  ['swaps admins with only the right to appoint', 'admin', [policy('addAdmin', 'admin')], [demote('admin', 'admins'), promote('member', 'admins')], 'void'],

  ['drops itself from the membership', 'member', [anyoneRemoves], [pin('member', undefined)], 'void'],
  ['drops itself, with its leaf listed as failed', 'member', [anyoneRemoves], [pin('member', undefined), listAsFailed('member')], 'void'],
  ['drops itself, with its leaf listed as failed', 'admin', [anyoneRemoves], [pin('admin', undefined), listAsFailed('admin')], 'void'],
  ['drops itself, with its leaf listed as failed', 'super-admin', secondSuperAdmin, [stepDown, pin('super-admin', undefined), listAsFailed('super-admin')], 'void'],

  // Rights come from the state before the commit, and every part of it has to pass.
  ['makes itself super admin and renames', 'admin', [], [promote('admin', 'superAdmins'), rename], 'void'],
  ['opens a policy and uses it', 'super-admin', [policy('addMember', 'deny')], [anyoneAdds, add('guest')], 'void'],
  ['shuts a policy and uses it', 'super-admin', [], [policy('addMember', 'deny'), add('guest')], 'accepted'],
  ['adds and renames with one right', 'member', [anyoneAdds], [add('guest'), rename], 'void'],
  ['adds and renames with both rights', 'member', [anyoneAdds, anyoneRenames], [add('guest'), rename], 'accepted'],
  ['sets two fields with the right to one', 'member', [anyoneRenames], [rename, field(FIELDS.description, 'New')], 'void'],
  ['swaps members with only the right to add', 'member', [add('guest'), anyoneAdds], [remove('guest'), add('stranger')], 'void'],
  ['rewrites a policy to one that means the same', 'admin', [], [policy('addMember', { all: ['super-admin'] })], 'void'],
  ['adds an entry that repeats the fallback', 'admin', [], [fieldPolicy('topic', 'admin')], 'void'],

  ['removes the readers', 'member', [], removeReaders, 'void'],
  ['removes the readers', 'super-admin', [], removeReaders, 'accepted'],
  ['removes the readers and raises the floor', 'super-admin', [], [...removeReaders, floor('2.0.0')], 'paused'],
])

// The guest's first update has the phone, the second the laptop too, and the third the laptop alone.
const withPhone = [add('guest')]
const withBoth = [pinUpdate('guest', 2), addLeaf('guest'), addLeaf('laptop')]
const readd = [removeLeaf('guest'), addLeaf('guest')]
const UNKNOWN_UPDATE = 1_000_000n

// biome-ignore format: a row to a line
export const DEVICES = casesOf([
  ['lowers a sequence id', 'member', withBoth, [pinUpdate('guest', 1)], 'void'],
  ['lowers a sequence id and removes the newer device', 'super-admin', withBoth, [pinUpdate('guest', 1), removeLeaf('laptop')], 'void'],
  ['lowers a sequence id to 0', 'super-admin', [], [pin('witness', 0n)], 'void'],
  ['cites an unknown update beyond known ones', 'member', withPhone, [pin('guest', UNKNOWN_UPDATE)], 'void'],
  ['cites an unknown update with none between', 'member', [], [pin('witness', UNKNOWN_UPDATE)], 'accepted'],
  ['cites an unknown update of its own', 'member', [], [pin('member', UNKNOWN_UPDATE)], 'void'],
  ['cites an update that is negative when signed', 'member', withPhone, [pin('guest', 2n ** 63n)], 'accepted'],
  ['adds a member at sequence id 0', 'super-admin', [], [pin('guest', 0n)], 'void'],
  ['adds a member at an unknown update', 'super-admin', [], [pin('guest', UNKNOWN_UPDATE)], 'void'],

  ["adds another's new device", 'member', withPhone, [pinUpdate('guest', 2), addLeaf('laptop')], 'accepted'],
  ["removes another's revoked device", 'member', withBoth, [pinUpdate('guest', 3), removeLeaf('guest')], 'accepted'],
  ['does both at once', 'member', withPhone, [pinUpdate('guest', 3), removeLeaf('guest'), addLeaf('laptop')], 'accepted'],
  ['leaves a new device out', 'member', withPhone, [pinUpdate('guest', 2)], 'accepted'],
  ['adds a member with no leaf', 'super-admin', [], [pinUpdate('guest', 1)], 'accepted'],
  ['adds a device that the membership does not cover', 'super-admin', withPhone, [addLeaf('laptop')], 'void'],
  ["adds a stranger's leaf", 'member', [anyoneAdds], [addLeaf('stranger')], 'void'],
  ["adds a member and a stranger's leaf", 'super-admin', [], [add('guest'), addLeaf('stranger')], 'void'],
  ['adds a member with a revoked device', 'super-admin', [], [pinUpdate('guest', 3), addLeaf('guest')], 'void'],
  ['adds a device that was listed as failed', 'super-admin', [...withPhone, pinUpdate('guest', 2), listAsFailed('laptop')], [addLeaf('laptop')], 'void'],

  ['keeps a revoked device', 'member', withBoth, [pinUpdate('guest', 3)], 'void'],
  ['keeps a revoked device, listed as failed', 'member', withBoth, [pinUpdate('guest', 3), listAsFailed('guest')], 'accepted'],
  ['removes a member but only one of two leaves', 'super-admin', withBoth, [remove('guest')], 'void'],
  ['removes a member but not the leaf', 'super-admin', withPhone, [pin('guest', undefined)], 'void'],
  ['removes a member whose leaf stays, listed as failed', 'super-admin', withPhone, [pin('guest', undefined), listAsFailed('guest')], 'accepted'],
  ['removes a member and the leaf, listed as failed', 'super-admin', withPhone, [remove('guest'), listAsFailed('guest')], 'void'],
  ['removes a member and the leaf, listed as failed', 'member', [...withPhone, anyoneRemoves], [remove('guest'), listAsFailed('guest')], 'void'],
  ['removes a leaf but not the member', 'member', [...withPhone, anyoneRemoves], [removeLeaf('guest')], 'void'],
  ['removes a leaf but not the member', 'super-admin', withPhone, [removeLeaf('guest')], 'void'],

  ['readds a device', 'member', withPhone, readd, 'void'],
  ['readds a device', 'admin', withPhone, readd, 'void'],
  ['readds a device', 'super-admin', withPhone, readd, 'accepted'],
  ['readds a device as it is revoked', 'member', withBoth, [pinUpdate('guest', 3), ...readd], 'accepted'],
  ['readds a device as it is revoked', 'super-admin', withBoth, [pinUpdate('guest', 3), ...readd], 'void'],
  ['fails to readd a device', 'admin', withPhone, [removeLeaf('guest'), listAsFailed('guest')], 'void'],
  ['fails to readd a device', 'super-admin', withPhone, [removeLeaf('guest'), listAsFailed('guest')], 'accepted'],
  ['lists a working device as failed', 'member', [], [listAsFailed('witness')], 'accepted'],
])
