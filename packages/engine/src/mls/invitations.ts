import { extractWelcomeSecret, signGroupInfo } from 'ts-mls/groupInfo.js'
import { type KeyPackage, makeKeyPackageRef } from 'ts-mls/keyPackage.js'
import { encodeRatchetTree } from 'ts-mls/ratchetTree.js'
import { encodeEncryptedGroupSecrets, encryptGroupInfo, encryptGroupSecrets } from 'ts-mls/welcome.js'
import { concat, NO_BYTES } from '../bytes.ts'
import type { Head } from './epoch.ts'
import { ZERO_SECRET } from './key-schedule.ts'
import { suite } from './suite.ts'
import { vector } from './wire.ts'

interface Joiner {
  signatureKey: Uint8Array
  initKey: Uint8Array
  /** An encoded EncryptedGroupSecrets. */
  secrets: Uint8Array
}

/** The makings of a commit's welcomes. The group info holds the whole tree, so it is kept once for all of them. */
export interface Invitations {
  encryptedGroupInfo: Uint8Array
  joiners: readonly Joiner[]
}

/** The protocol version, the welcome wire format and the cipher suite. */
const WELCOME_PREFIX = Uint8Array.of(0, 1, 0, 3, 0, 3)

export async function invite(
  head: Head,
  joinerSecret: Uint8Array,
  guests: readonly { keyPackage: KeyPackage; pathSecret: Uint8Array | undefined }[],
  signingKey: Uint8Array,
): Promise<Invitations> {
  if (guests.length === 0) return { encryptedGroupInfo: NO_BYTES, joiners: [] }
  const groupInfo = await signGroupInfo(
    {
      groupContext: head.context,
      extensions: [{ extensionType: 'ratchet_tree', extensionData: encodeRatchetTree(head.tree) }],
      confirmationTag: head.confirmationTag,
      signer: head.ownLeaf,
    },
    signingKey,
    suite.signature,
  )
  const welcomeSecret = await extractWelcomeSecret(joinerSecret, ZERO_SECRET, suite.kdf)
  const encryptedGroupInfo = await encryptGroupInfo(groupInfo, welcomeSecret, suite)

  const joiners: Joiner[] = []
  for (const { keyPackage, pathSecret } of guests) {
    const initKey = await suite.hpke.importPublicKey(keyPackage.initKey)
    const { enc, ct } = await encryptGroupSecrets(
      initKey,
      encryptedGroupInfo,
      { joinerSecret, pathSecret, psks: [] },
      suite.hpke,
    )
    const secrets = encodeEncryptedGroupSecrets({
      newMember: await makeKeyPackageRef(keyPackage, suite.hash),
      encryptedGroupSecrets: { kemOutput: enc, ciphertext: ct },
    })
    joiners.push({ signatureKey: keyPackage.leafNode.signaturePublicKey, initKey: keyPackage.initKey, secrets })
  }
  return { encryptedGroupInfo, joiners }
}

/** An MLS welcome message for one joiner. XMTP delivers each on its own, so it need not carry the others' secrets. */
export function welcomeFor({ encryptedGroupInfo }: Invitations, { secrets }: Joiner): Uint8Array {
  return concat(WELCOME_PREFIX, vector(secrets), vector(encryptedGroupInfo))
}
