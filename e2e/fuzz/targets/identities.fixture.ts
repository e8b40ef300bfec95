import {
  createKeyPackage,
  decodeHistory,
  emptyHistory,
  encodeHistory,
  extendHistory,
  generateInstallation,
  inboxIdFor,
  inboxIdOfUpdate,
  inspectKeyPackage,
} from '@reeve/engine'
import { IdentityUpdateSchema } from '../../../packages/engine/src/gen/identity_pb.ts'
import { type Action, readAction } from '../../../packages/engine/src/identity/actions.ts'
import { claimedInbox, encodeCredential } from '../../../packages/engine/src/identity/credential.ts'
import { textOf } from '../../../packages/engine/src/identity/identifier.ts'
import {
  installation,
  legacy,
  passkey,
  type Signer,
  signedUpdate,
  smartWallet,
  wallet,
} from '../../../packages/engine/src/identity/signers.fixture.ts'
import { CODECS } from '../../../packages/engine/src/mls/reseal.fixture.ts'
import { decode } from '../../../packages/engine/src/protobuf.ts'
import { protobuf } from '../mutate/protobuf.fixture.ts'
import { structured } from '../mutate/values.fixture.ts'
import type { Targets } from '../target.fixture.ts'

const NOW = new Date('2026-03-01T12:00:00Z')

export async function identityTargets(): Promise<Targets> {
  // This one signs at no cost, and the chain below takes its word.
  const owner = smartWallet()
  const inboxId = inboxIdFor(textOf(owner.id), 0n)
  const update = (...actions: Action<Signer>[]) =>
    signedUpdate(inboxId, 1, [{ kind: 'create', subject: owner.id, by: owner, nonce: 0n }, ...actions])
  const adding = (consent: Signer) => ({ kind: 'add', subject: consent.id, by: owner, consent }) as const
  const [device, other, old] = [installation(), wallet(), legacy()]
  const legacyInbox = inboxIdFor(textOf(old.id), 0n)

  async function read(bytes: Uint8Array, of = inboxId) {
    inboxIdOfUpdate(bytes)
    const extended = await extendHistory(emptyHistory(of), { sequenceId: 1n, bytes }, async () => true)
    return 'history' in extended && decodeHistory(encodeHistory(extended.history))
  }
  function signedAgain(bytes: Uint8Array): Uint8Array {
    const actions = (decode(IdentityUpdateSchema, bytes)?.actions ?? [])
      .slice(0, 8)
      .flatMap((wire) => readAction(wire) ?? [])
    return signedUpdate(
      inboxId,
      1,
      actions.map((action) => ({ ...action, by: owner, consent: device })),
    )
  }

  return {
    'identity update': {
      samples: [device, other, passkey()].map((signer) => update(adding(signer))),
      shape: protobuf,
      read,
      inputs: 80,
    },
    'identity update by a legacy key': {
      samples: [signedUpdate(legacyInbox, 1, [{ kind: 'create', subject: old.id, by: old, nonce: 0n }])],
      shape: protobuf,
      read: (input) => read(input, legacyInbox),
      inputs: 30,
    },
    'identity update, signed again': {
      samples: [
        update(adding(device), { kind: 'revoke', subject: device.id, by: owner }),
        update({ kind: 'change-recovery', subject: other.id, by: owner }),
      ],
      shape: protobuf,
      read: (input) => read(signedAgain(input)),
      inputs: 40,
    },
    'key package': {
      samples: [(await createKeyPackage(generateInstallation(inboxId), NOW)).bytes],
      shape: structured(CODECS.keyPackage),
      read: async (input) => 'inboxId' in (await inspectKeyPackage(input, NOW)),
      inputs: 100,
    },
    credential: {
      samples: [encodeCredential(inboxId)],
      shape: protobuf,
      read: (identity) => claimedInbox({ identity }),
      inputs: 100,
    },
  }
}
