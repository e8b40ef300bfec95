import { expect, test } from 'vitest'
import { concat, utf8 } from '../bytes.ts'
import { createKeyPackage } from '../identity/key-packages.ts'
import { asInboxId, type InboxId } from '../ids.ts'
import { EXTENSION } from '../mls/extensions.ts'
import { vector } from '../mls/wire.ts'
import { FIELDS } from '../permissions/fields.ts'
import type { GroupState } from '../permissions/group-state.ts'
import type { Policy } from '../permissions/policy.ts'
import { encodeSections } from '../permissions/state-codec.ts'
import type { Device } from '../testing/device.ts'
import { type Forgery, forge } from '../testing/forge.ts'
import { foundGroupOfFour, NOW } from '../testing/world.ts'

// The rows of the table that need a real commit. Those on roles and policies are in judge-change.test.ts.

type Scene = Awaited<ReturnType<typeof foundGroupOfFour>> & { state: GroupState }
type Row = [
  title: string,
  actor: 'owner' | 'ada',
  forgery: (scene: Scene) => Forgery | Promise<Forgery>,
  verdict: string,
]

const ACCEPTED = 'commit'
const UNREADABLE = 'unreadable'

const at = ({ state }: Scene, inboxId: InboxId, sequenceId: bigint) => ({
  members: new Map(state.members).set(inboxId, sequenceId),
})
const newest = (scene: Scene, { inboxId }: Device) => at(scene, inboxId, scene.world.historyOf(inboxId).sequenceId)
const without = ({ state }: Scene, { inboxId }: Device) => ({
  members: new Map([...state.members].filter(([id]) => id !== inboxId)),
})
const adding = ({ world }: Scene, { installationId }: Device) => ({ adds: [world.keyPackages.get(installationId)] })
const setting = ({ state }: Scene, field: string, value: string) => ({
  attributes: new Map(state.attributes).set(field, value),
})
const metadataPlus = ({ state }: Scene, ...bytes: number[]): Forgery => ({
  bodies: [[EXTENSION.metadata, concat(encodeSections(state).metadata, Uint8Array.from(bytes))]],
})
const nested = (depth: number): Policy => (depth === 0 ? 'admin' : { all: [nested(depth - 1)] })
const removing = ({ installationId }: Device) => ({ removes: [installationId] })
const failing = ({ installationId }: Device) => ({ failedDevices: new Set([installationId]) })

const ROWS: Row[] = [
  [
    'a name over its limit',
    'owner',
    (s) => setting(s, FIELDS.name, 'é'.repeat(51)),
    '102 bytes long; the limit is 100',
  ],
  [
    'a change that the policy forbids',
    'ada',
    (s) => ({ ...without(s, s.bo), ...removing(s.bo) }),
    'Only an admin may remove',
  ],
  ['a sequence id that goes down', 'owner', (s) => at(s, s.bo.inboxId, 1n), 'older list of devices'],
  [
    'dropping oneself from the membership',
    'ada',
    (s) => ({ ...without(s, s.ada), ...failing(s.ada) }),
    'nobody can remove themselves',
  ],

  [
    "another member's new device",
    'ada',
    async (s) => ({ ...adding(s, await s.world.addDevice(s.bo)), ...newest(s, s.bo) }),
    ACCEPTED,
  ],
  ['a predicted device that is missing', 'ada', async (s) => newest(s, await s.world.addDevice(s.bo)), ACCEPTED],
  [
    'a device that the membership does not cover',
    'owner',
    async (s) => adding(s, await s.world.addDevice(s.bo)),
    'identity log calls for',
  ],
  ["a stranger's device", 'owner', async (s) => adding(s, await s.world.register()), 'identity log calls for'],
  [
    "another member's revoked device",
    'ada',
    (s) => s.world.revoke(s.bo).then(() => ({ ...newest(s, s.bo), ...removing(s.bo) })),
    ACCEPTED,
  ],
  [
    'a revoked device that stays',
    'ada',
    (s) => s.world.revoke(s.bo).then(() => newest(s, s.bo)),
    'keeps a device that should go',
  ],
  [
    'a revoked device of the actor',
    'ada',
    (s) => s.world.revoke(s.ada).then(() => ({ ...newest(s, s.ada), ...failing(s.ada) })),
    'does not belong to',
  ],
  ['a removal that no log predicts', 'owner', (s) => removing(s.bo), 'removes a device that should stay'],
  ['a removed inbox whose leaf stays', 'owner', (s) => without(s, s.bo), 'keeps a device that should go'],
  ['the same, with the leaf listed as failed', 'owner', (s) => ({ ...without(s, s.bo), ...failing(s.bo) }), ACCEPTED],
  [
    'a predicted removal that is also listed as failed',
    'owner',
    (s) => ({ ...without(s, s.bo), ...removing(s.bo), ...failing(s.bo) }),
    'keeps a device',
  ],

  ['a readd by a super admin', 'owner', (s) => ({ ...removing(s.bo), ...adding(s, s.bo) }), ACCEPTED],
  [
    'a readd by a member',
    'ada',
    (s) => ({ ...removing(s.bo), ...adding(s, s.bo) }),
    'Only a super admin may remove a device',
  ],
  ['a failed readd by a super admin', 'owner', (s) => ({ ...removing(s.bo), ...failing(s.bo) }), ACCEPTED],
  [
    'a failed readd by a member',
    'ada',
    (s) => ({ ...removing(s.bo), ...failing(s.bo) }),
    'removes a device that should stay',
  ],

  ['an unknown sequence id with no update before it', 'ada', (s) => at(s, s.bo.inboxId, 999n), ACCEPTED],
  [
    'an unknown sequence id beyond a newer update',
    'ada',
    (s) => s.world.addDevice(s.bo).then(() => at(s, s.bo.inboxId, 999n)),
    'does not have',
  ],
  [
    'a sequence id that is negative when signed',
    'ada',
    (s) => s.world.addDevice(s.bo).then(() => at(s, s.bo.inboxId, 2n ** 63n)),
    ACCEPTED,
  ],
  ['an unknown sequence id for the actor', 'ada', (s) => at(s, s.ada.inboxId, 999n), 'does not belong to'],
  ['a new member at sequence id 0', 'ada', async (s) => at(s, (await s.world.register()).inboxId, 0n), 'does not have'],
  ['a new member whose id is not hex', 'ada', (s) => at(s, asInboxId('\0'), 1n), 'does not have'],
  ['an admin whose id is not hex', 'owner', () => ({ admins: new Set([asInboxId('\0')]) }), ACCEPTED],

  ['no membership', 'owner', () => ({ bodies: [[EXTENSION.membership, undefined]] }), UNREADABLE],
  ['garbage for policies', 'owner', () => ({ bodies: [[EXTENSION.permissions, utf8('garbage')]] }), UNREADABLE],
  ['metadata without role lists', 'owner', () => ({ bodies: [[EXTENSION.metadata, new Uint8Array()]] }), UNREADABLE],
  ['an attribute that is not UTF-8', 'owner', (s) => metadataPlus(s, 0x0a, 3, 0x0a, 1, 0xff), UNREADABLE],
  ['a field of the wrong wire type', 'ada', (s) => metadataPlus(s, 0x10, 0), UNREADABLE],
  ['a map entry of the wrong wire type', 'owner', (s) => metadataPlus(s, 0x08, 3, 0x0a, 1, 0x78), ACCEPTED],
  ['the same, from someone who may not set it', 'ada', (s) => metadataPlus(s, 0x0d, 3, 0x0a, 1, 0x78), 'field "x"'],
  ['a map entry of a wire type that does not exist', 'owner', (s) => metadataPlus(s, 0x0e, 0), UNREADABLE],
  ['unknown fields', 'ada', (s) => metadataPlus(s, 0x78, 1, 0x7b, 0x7c), ACCEPTED],
  [
    'a field named like the name, after a byte order mark',
    'ada',
    (s) => setting(s, `\ufeff${FIELDS.name}`, 'x'),
    'Only an admin',
  ],
  ['a field named __proto__', 'ada', (s) => setting(s, '__proto__', 'x'), 'Only a super admin'],
  [
    'a policy nested 49 deep',
    'owner',
    ({ state }) => ({ policies: { ...state.policies, addMember: nested(49) } }),
    ACCEPTED,
  ],
  [
    'a policy nested 50 deep',
    'owner',
    ({ state }) => ({ policies: { ...state.policies, addMember: nested(50) } }),
    UNREADABLE,
  ],
  ['an extension that is not required', 'owner', () => ({ bodies: [[0xff77, utf8('x')]] }), 'does not require'],
  ['a malformed origin', 'owner', () => ({ bodies: [[EXTENSION.origin, Uint8Array.of(9)]] }), 'malformed'],

  ['a malformed floor', 'owner', (s) => setting(s, FIELDS.minVersion, '1.2'), 'not of the form X.Y.Z'],
  ['a floor at our version', 'owner', (s) => setting(s, FIELDS.minVersion, '1.10.0'), ACCEPTED],
  ['a floor above our version', 'owner', (s) => setting(s, FIELDS.minVersion, '1.10.0-dev'), 'paused'],
  ['the same, from someone who may not', 'ada', (s) => setting(s, FIELDS.minVersion, '2.0.0'), 'Only a super admin'],
]

test.for(ROWS)('%s', async ([, actor, forgery, verdict]) => {
  const group = await foundGroupOfFour()
  const { world, admin } = group
  world.log.push((await forge(group[actor], await forgery({ ...group, state: admin.conversation.state }))).data)

  const outcome = await admin.sync()
  if (outcome?.kind === 'refused' && verdict !== ACCEPTED) expect(outcome.refusal.message).toContain(verdict)
  else expect(outcome?.kind).toBe(verdict)
  expect(admin.conversation.epoch).toBe(verdict === ACCEPTED ? 2n : 1n)
})

test('a commit may drop the origin, and then voids every later one', async () => {
  const { world, owner, ada, bo } = await foundGroupOfFour()
  world.log.push((await forge(ada, { bodies: [[EXTENSION.origin, undefined]] })).data)
  expect(await owner.sync()).toMatchObject({ kind: 'commit', conversation: { state: { kind: 'other' } } })

  world.log.push((await forge(owner, {})).data)
  expect(await bo.sync()).toMatchObject({ kind: 'refused', refusal: { message: expect.stringContaining('damaged') } })
})

test('a malformed one-shot message in the origin voids every later commit', async () => {
  const { world, owner, ada, bo } = await foundGroupOfFour()
  const origin = concat(encodeSections(ada.conversation.state).origin, Uint8Array.of(0x28, 1))
  world.log.push((await forge(ada, { bodies: [[EXTENSION.origin, vector(origin)]] })).data)
  expect(await owner.sync()).toMatchObject({ kind: 'commit' })

  world.log.push((await forge(owner, {})).data)
  expect(await bo.sync()).toMatchObject({ kind: 'refused', refusal: { message: expect.stringContaining('damaged') } })
})

test("a device added under an admin's name is put down to the inbox that granted it", async () => {
  const group = await foundGroupOfFour()
  const { world, owner, admin, ada } = group
  const impostor = await world.addDevice(ada)
  const { bytes } = await createKeyPackage({ ...impostor.installation, inboxId: owner.inboxId }, NOW)
  world.log.push(
    (await forge(ada, { adds: [bytes], ...newest({ ...group, state: ada.conversation.state }, ada) })).data,
  )

  await admin.sync()
  expect(admin.conversation.state.devices.get(ada.inboxId)).toEqual([ada.installationId, impostor.installationId])
  expect(admin.conversation.state.devices.get(owner.inboxId)).toEqual([owner.installationId])
})
