import {
  decodeGroupState,
  disappearsAfterMs,
  encodeGroupState,
  FIELDS,
  fingerprintOf,
  judgeChange,
  openWelcome,
  packConversation,
  readHeader,
  receive,
  recover,
  unpackConversation,
} from '@reeve/engine'
import { EXTENSION, encodeSections, forge, sealWelcomes, vector } from '@reeve/engine/testing'
import { attempt } from '../../../packages/engine/src/attempt.ts'
import { foreignEpochOf } from '../../../packages/engine/src/forks/foreign-traffic.ts'
import { readdRequestIn } from '../../../packages/engine/src/forks/readd-request.ts'
import { decodeKeyPackageSecret } from '../../../packages/engine/src/identity/key-packages.ts'
import { type Extension, REQUIRED_CAPABILITIES } from '../../../packages/engine/src/mls/extensions.ts'
import { generateKeyPair } from '../../../packages/engine/src/mls/hpke.ts'
import { type Invitations, welcomeFor } from '../../../packages/engine/src/mls/invitations.ts'
import { CODECS, openCommit, openTree } from '../../../packages/engine/src/mls/reseal.fixture.ts'
import { wrapWelcome } from '../../../packages/engine/src/mls/welcome-wrapper.ts'
import { decodeOrigin, decodeSections } from '../../../packages/engine/src/permissions/state-codec.ts'
import { foundGroupOfFour } from '../../../packages/engine/src/testing/world.ts'
import { protobuf } from '../mutate/protobuf.fixture.ts'
import { structured } from '../mutate/values.fixture.ts'
import type { Target, Targets } from '../target.fixture.ts'

/** What members and inviters write: MLS messages, commits, welcomes, and the extensions in them. */
export async function groupTargets(): Promise<Targets> {
  const { world, owner, ada } = await foundGroupOfFour({ addMember: { any: ['admin', { all: ['super-admin'] }] } })
  const guest = await world.register()
  const { state } = owner.conversation
  const { signingKey } = owner.installation
  const attributes = new Map([
    ...state.attributes,
    [FIELDS.minVersion, '1.2.3'],
    [FIELDS.disappearFrom, '1'],
    [FIELDS.disappearIn, '60000000000'],
  ])
  const sections = encodeSections({ ...state, attributes })
  const adding = {
    adds: [world.keyPackages.get(guest.installationId)],
    members: new Map([...state.members, [guest.inboxId, world.historyOf(guest.inboxId).sequenceId]]),
  }
  const built = await forge(owner, adding)
  const commit = openCommit(built.data, owner.conversation.mls, ada.conversation.mls.current)
  const tree = await openTree(built, decodeKeyPackageSecret(guest.keyPackageSecret))
  const [[joiner], [welcome]] = [built.invitations.joiners, sealWelcomes(built.invitations, 1n)]
  const wrapped = (data: Uint8Array, metadata: Uint8Array) =>
    wrapWelcome(joiner.initKey, generateKeyPair(), { data, metadata })

  // What is taken must also survive being stored.
  async function hear(data: Uint8Array) {
    const heard = await receive(ada.conversation, { data, sequence: 9n }, ada.around)
    return (
      (heard.kind === 'commit' || heard.kind === 'message') && unpackConversation(packConversation(heard.conversation))
    )
  }
  async function join(changes: Partial<typeof welcome>) {
    const joined = await openWelcome({ ...welcome, ...changes }, guest.keyPackageSecret, guest.around)
    if ('refusal' in joined) return false
    readdRequestIn(joined.conversation)
    return unpackConversation(packConversation(joined.conversation))
  }
  const invited = (invitations: Invitations | undefined) => invitations && join(sealWelcomes(invitations, 1n)[0])

  const extension = (name: keyof typeof sections): Target => ({
    samples: [sections[name]],
    shape: protobuf,
    read(input) {
      const charter = (name !== 'origin' || decodeOrigin(input)) && decodeSections({ ...sections, [name]: input })
      if (!charter) return false
      const after = { ...state, ...charter }
      judgeChange({ actor: owner.inboxId, before: state, after })
      judgeChange({ actor: ada.inboxId, before: after, after: state })
      disappearsAfterMs(after)
      return decodeGroupState(encodeGroupState(after))
    },
    inputs: 150,
  })
  const signed = (type: Extension['extensionType'], sample: Uint8Array, wrap = (body: Uint8Array) => body): Target => ({
    samples: [sample],
    shape: protobuf,
    async read(input) {
      const forged = await forge(owner, { ...adding, bodies: [[type, wrap(input)]] })
      return [await hear(forged.data), await invited(forged.invitations)].every(Boolean)
    },
    inputs: 8,
  })

  return {
    'MLS message': {
      samples: [await owner.seal('Hello'), built.data],
      shape: structured(CODECS.message),
      read(input) {
        for (const look of [readHeader, fingerprintOf]) look(input)
        for (const look of [recover, foreignEpochOf]) look(ada.conversation, input)
        return hear(input)
      },
      inputs: 100,
    },
    'commit, signed again': {
      samples: [commit.bytes],
      shape: structured(CODECS.commit),
      read(input) {
        const data = attempt(() => commit.reseal(input, signingKey))
        return data && hear(data)
      },
      inputs: 40,
    },
    "welcome's wrapper": { samples: [welcome.data], read: (data) => join({ data }), inputs: 50 },
    'welcome, wrapped again': {
      samples: [welcomeFor(built.invitations, joiner)],
      shape: structured(CODECS.message),
      read: (data) => join(wrapped(data, Uint8Array.of(8, 1))),
      inputs: 30,
    },
    "welcome's metadata, wrapped again": {
      samples: [Uint8Array.of(8, 1)],
      shape: protobuf,
      read: (metadata) => join(wrapped(welcomeFor(built.invitations, joiner), metadata)),
      inputs: 10,
    },
    "welcome's tree, signed again": {
      samples: [tree.bytes],
      shape: structured(CODECS.tree),
      read: async (input) => invited(await attempt(() => tree.reseal(input, signingKey))?.catch(() => undefined)),
      inputs: 30,
    },
    'origin extension': extension('origin'),
    'metadata extension': extension('metadata'),
    'membership extension': extension('membership'),
    'permissions extension': extension('permissions'),
    'origin extension, signed again': signed(EXTENSION.origin, sections.origin, vector),
    'metadata extension, signed again': signed(EXTENSION.metadata, sections.metadata),
    'membership extension, signed again': signed(
      EXTENSION.membership,
      encodeSections({ ...state, ...adding }).membership,
    ),
    'permissions extension, signed again': signed(EXTENSION.permissions, sections.permissions),
    'capabilities extension, signed again': signed(
      REQUIRED_CAPABILITIES.extensionType,
      REQUIRED_CAPABILITIES.extensionData,
    ),
  }
}
