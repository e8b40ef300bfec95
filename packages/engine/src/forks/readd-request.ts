import { fromHex, toHex } from '../bytes.ts'
import type { Conversation } from '../conversation/conversation.ts'
import { foundWith } from '../conversation/create.ts'
import { foundingExtensions, originOf } from '../conversation/group-extensions.ts'
import { prepareCommit } from '../conversation/prepare-commit.ts'
import { receive } from '../conversation/receive.ts'
import type { SealedWelcome, Surroundings } from '../conversation/surroundings.ts'
import { OriginSchema } from '../gen/group_pb.ts'
import { asConversationId, type ConversationId, type InboxId } from '../ids.ts'
import { EXTENSION } from '../mls/extensions.ts'
import { vector } from '../mls/wire.ts'
import { presetPolicies } from '../permissions/presets.ts'
import { decode, encode } from '../protobuf.ts'

const ONE_SHOT = 4

/** The group into which the signer of this welcome asks to be added again, if it is such a request. */
export function readdRequestIn({ mls }: Conversation): ConversationId | undefined {
  const origin = decode(OriginSchema, originOf(mls.head.context.extensions))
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

  const prepared = await prepareCommit(await foundWith(around, extensions), { add: request.to }, around)
  if (prepared.kind !== 'prepared') return []
  const merged = await receive(prepared.conversation, { data: prepared.message.data, sequence: 0n }, around)
  return merged.kind === 'commit' ? merged.welcomes : []
}
