import { fromHex, NO_BYTES, toHex } from '../bytes.ts'
import { type Conversation, enter } from '../conversation/conversation.ts'
import { foundingExtensions } from '../conversation/group-extensions.ts'
import { prepareCommit } from '../conversation/prepare-commit.ts'
import { receive } from '../conversation/receive.ts'
import type { SealedWelcome, Surroundings } from '../conversation/surroundings.ts'
import { OriginSchema } from '../gen/group_pb.ts'
import { freshKeyPackage } from '../identity/key-packages.ts'
import { asConversationId, type ConversationId, type InboxId } from '../ids.ts'
import { epochOf } from '../mls/epoch.ts'
import { EXTENSION, findExtension } from '../mls/extensions.ts'
import { foundGroup } from '../mls/key-schedule.ts'
import { randomBytes } from '../mls/primitives.ts'
import { readVector, vector } from '../mls/wire.ts'
import { presetPolicies } from '../permissions/presets.ts'
import { decode, encode } from '../protobuf.ts'

const ONE_SHOT = 4
const GROUP_ID_BYTES = 16

/** The group into which the signer of this welcome asks to be added again, if it is such a request. */
export function readdRequestIn({ mls }: Conversation): ConversationId | undefined {
  const body = readVector(findExtension(mls.head.context.extensions, EXTENSION.origin) ?? NO_BYTES)
  const origin = body && decode(OriginSchema, body)
  const request = origin?.conversationType === ONE_SHOT ? origin.oneShotMessage?.readdRequest : undefined
  return request && asConversationId(toHex(request.groupId))
}

/** XMTP's request travels as the welcome to a group that nobody keeps, so there is no commit to publish. */
export async function sealReaddRequest(
  request: { conversationId: ConversationId; latestCommit: bigint; to: readonly InboxId[] },
  around: Surroundings,
): Promise<SealedWelcome[]> {
  const creator = around.installation.inboxId
  const origin = encode(OriginSchema, {
    conversationType: ONE_SHOT,
    creatorInboxId: creator,
    oneShotMessage: {
      readdRequest: { groupId: fromHex(request.conversationId), latestCommitSequenceId: request.latestCommit },
    },
  })
  const extensions = foundingExtensions({
    kind: 'other',
    creator,
    dmPair: undefined,
    members: new Map([[creator, 0n]]),
    failedDevices: new Set(),
    admins: new Set(),
    superAdmins: new Set([creator]),
    attributes: new Map(),
    policies: presetPolicies('XMTP_DEFAULT'),
  }).map((each) => (each.extensionType === EXTENSION.origin ? { ...each, extensionData: vector(origin) } : each))

  const keyPackage = await freshKeyPackage(around.installation, around.now)
  const arrival = await foundGroup(randomBytes(GROUP_ID_BYTES), keyPackage, extensions)
  const founded = enter({ ...arrival, epoch: epochOf(arrival, () => creator) })
  const prepared = await prepareCommit(founded, { add: request.to }, around)
  if (prepared.kind !== 'prepared') return []
  const merged = await receive(prepared.conversation, { data: prepared.message.data, sequence: 0n }, around)
  return merged.kind === 'commit' ? merged.welcomes : []
}
