import { DM_POLICIES } from '../dms/dm-policies.ts'
import type { InstallationKeys } from '../identity/installation.ts'
import { freshKeyPackage } from '../identity/key-packages.ts'
import type { InboxId } from '../ids.ts'
import { epochOf } from '../mls/epoch.ts'
import type { Extension } from '../mls/extensions.ts'
import { foundGroup } from '../mls/key-schedule.ts'
import { randomBytes } from '../mls/primitives.ts'
import { FIELDS } from '../permissions/fields.ts'
import type { PolicySet } from '../permissions/policy.ts'
import type { Charter } from '../permissions/state-codec.ts'
import { type Conversation, enter } from './conversation.ts'
import { foundingExtensions } from './group-extensions.ts'

const GROUP_ID_BYTES = 16
// Real clients expect these to be present, even if empty.
const BLANK_DETAILS = [FIELDS.name, FIELDS.description, FIELDS.imageUrl, FIELDS.appData].map(
  (field) => [field, ''] as const,
)

interface Founder {
  installation: InstallationKeys
  now: Date
}

/**
 * A group with the founder as its only member and super admin. Nothing reaches the network until its first commit.
 * No client judges a group's first state, so the caller vets the attributes and policies with `judgeChange`.
 */
export function createGroup({
  policies,
  attributes,
  ...founder
}: Founder & { policies: PolicySet; attributes: ReadonlyMap<string, string> }): Promise<Conversation> {
  return found(founder, {
    kind: 'group',
    dmPair: undefined,
    superAdmins: new Set([founder.installation.inboxId]),
    attributes: new Map([...BLANK_DETAILS, ...attributes]),
    policies,
  })
}

/** The peer is named, but joins only with a commit that adds them. */
export function createDm({ peer, ...founder }: Founder & { peer: InboxId }): Promise<Conversation> {
  return found(founder, {
    kind: 'dm',
    dmPair: [founder.installation.inboxId, peer],
    superAdmins: new Set(),
    attributes: new Map(BLANK_DETAILS),
    policies: DM_POLICIES,
  })
}

function found(
  founder: Founder,
  terms: Pick<Charter, 'kind' | 'dmPair' | 'superAdmins' | 'attributes' | 'policies'>,
): Promise<Conversation> {
  const creator = founder.installation.inboxId
  // Sequence id 0 stands for "no devices yet": the first commit raises it, and so adds the founder's other devices.
  const extensions = foundingExtensions({
    ...terms,
    creator,
    members: new Map([[creator, 0n]]),
    failedDevices: new Set(),
    admins: new Set(),
  })
  return foundWith(founder, extensions)
}

export async function foundWith({ installation, now }: Founder, extensions: Extension[]): Promise<Conversation> {
  const arrival = await foundGroup(randomBytes(GROUP_ID_BYTES), await freshKeyPackage(installation, now), extensions)
  return enter({ ...arrival, epoch: epochOf(arrival, () => installation.inboxId) })
}
