import type { GroupView, MemberConversation, SeenMessage } from '../member.ts'
import { contentActions } from './content.ts'
import type { Conversation, Group, Sdk } from './sdk.ts'

// In the order of the SDKs' own numbers.
const POLICY_OPTIONS = ['ALLOW', 'DENY', 'ADMIN', 'SUPER_ADMIN'] as const
const UPDATE_TYPES = { addMember: 0, removeMember: 1, addAdmin: 2, removeAdmin: 3, metadata: 4 }
// 4.6.0 names a delivery status, and later versions number it.
const PUBLISHED: unknown[] = ['published', 1]

export function conversationActions({ module, dialect }: Sdk, conversation: Conversation): MemberConversation {
  function group(): Group {
    if (conversation instanceof module.Group) return conversation
    throw new Error('This conversation is a DM, not a group.')
  }

  async function messages(): Promise<SeenMessage[]> {
    return (await conversation.messages())
      .filter(({ deliveryStatus }) => PUBLISHED.includes(deliveryStatus))
      .map(({ id, senderInboxId, contentType, content, conversationId }) => ({
        id,
        sender: senderInboxId,
        type: contentType?.typeId ?? 'unknown',
        text: typeof content === 'string' ? content : undefined,
        conversationId,
        deleted: deletionOf(content),
      }))
  }

  return {
    view: () => viewOf({ module, dialect }, conversation),
    sync: () => conversation.sync(),
    messages,
    texts: async () => (await messages()).flatMap(({ text }) => text ?? []),
    send: (text) => dialect.send(conversation, text),
    ...contentActions(conversation),
    prepare: (text) => dialect.queue(conversation, text),
    async sendMany(texts) {
      for (const text of texts) await dialect.queue(conversation, text)
      await conversation.publishMessages()
    },
    rename: (name) => group().updateName(name),
    describe: (text) => group().updateDescription(text),
    setAppData: (data) => group().updateAppData(data),
    addMembers: (inboxIds) => group().addMembers([...inboxIds]),
    removeMembers: (inboxIds) => group().removeMembers([...inboxIds]),
    addAdmin: (inboxId) => group().addAdmin(inboxId),
    removeAdmin: (inboxId) => group().removeAdmin(inboxId),
    addSuperAdmin: (inboxId) => group().addSuperAdmin(inboxId),
    removeSuperAdmin: (inboxId) => group().removeSuperAdmin(inboxId),
    setPolicy(action, option) {
      const policy = POLICY_OPTIONS.indexOf(option)
      return action === 'name' || action === 'description' || action === 'imageUrl'
        ? group().updatePermission(UPDATE_TYPES.metadata, policy, dialect.fields[action])
        : group().updatePermission(UPDATE_TYPES[action], policy)
    },
    setDisappearing: (ms) => dialect.setDisappearing(conversation, Date.now(), ms),
    leave: () => group().requestRemoval(),
  }
}

function deletionOf(content: unknown): SeenMessage['deleted'] {
  if (typeof content !== 'object' || content === null || !('deletedBy' in content)) return undefined
  return content.deletedBy === 'Sender' ? 'by-sender' : 'by-admin'
}

async function viewOf({ module, dialect }: Sdk, conversation: Conversation): Promise<GroupView> {
  const group = conversation instanceof module.Group ? conversation : undefined
  const governance = group && dialect.governance(group)
  const members = await conversation.members()
  const { epoch, maybeForked, localCommitLog, isCommitLogForked, remoteCommitLog } = await conversation.debugInfo()
  const disappearing = group?.messageDisappearingSettings()
  const policy = (name: string) => POLICY_OPTIONS[governance?.policySet[`${name}Policy`] ?? -1] ?? 'OTHER'
  const policies: GroupView['policies'] = {
    addMember: policy('addMember'),
    removeMember: policy('removeMember'),
    addAdmin: policy('addAdmin'),
    removeAdmin: policy('removeAdmin'),
    name: policy('updateGroupName'),
    description: policy('updateGroupDescription'),
    imageUrl: policy('updateGroupImageUrlSquare'),
  }
  return {
    name: group?.name ?? '',
    description: group?.description ?? '',
    imageUrl: group?.imageUrl ?? '',
    appData: group?.appData ?? '',
    disappearAfterMs: disappearing ? Number(disappearing.inNs) / 1e6 : undefined,
    epoch: String(epoch),
    epochAuthenticator: authenticatorAt(epoch, localCommitLog),
    active: conversation.isActive,
    pausedFor: conversation.pausedForVersion() ?? undefined,
    maybeForked,
    commitLogForked: isCommitLogForked ?? undefined,
    remoteCommitLog,
    members: members.map(({ inboxId }) => inboxId).sort(),
    admins: governance?.admins.toSorted() ?? [],
    superAdmins: governance?.superAdmins.toSorted() ?? [],
    installations: members.flatMap(({ installationIds }) => installationIds).sort(),
    policies,
  }
}

/** The client shows its commit log only as Rust's debug text. */
function authenticatorAt(epoch: bigint, commitLog: string): string {
  const entry = new RegExp(`applied_epoch_number: ${epoch}, applied_epoch_authenticator: "([0-9a-f]+)`, 'g')
  return [...commitLog.matchAll(entry)].at(-1)?.[1] ?? ''
}
