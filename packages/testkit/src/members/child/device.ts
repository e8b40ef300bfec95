import { addressOf, asInboxId, asInstallationId, signWithWallet } from '@reeve/engine'
import type { Signer } from '@xmtp/node-sdk'
import type { MemberActions, MemberConversation, MemberIds, SeenMessage } from '../member.ts'
import { conversationActions } from './conversation.ts'
import type { Client, Conversation, Sdk } from './sdk.ts'

const ETHEREUM = 0
const PERMISSIONS = { default: 0, adminOnly: 1 }

export interface Device {
  ids: MemberIds
  actions: MemberActions
  in(id: string, sync: boolean): Promise<MemberConversation>
  close(): Promise<void>
}

export async function openDevice(sdk: Sdk, relayUrl: string, walletKey: Uint8Array, dbPath: string): Promise<Device> {
  const address = addressOf(walletKey)
  const options = { env: 'local', apiUrl: relayUrl, disableDeviceSync: true, historySyncUrl: null, dbPath } as const
  const client: Client = await sdk.module.Client.create(signerOf(walletKey), options)
  const streamed: string[] = []
  let stream: { end(): Promise<unknown> } | undefined

  async function syncedDm(inboxId: string): Promise<Conversation | undefined> {
    await client.conversations.sync()
    const dm = await client.conversations.getDmByInboxId(inboxId)
    if (dm?.isActive) await dm.sync()
    // What it read may have made another group the most recently used.
    return client.conversations.getDmByInboxId(inboxId)
  }

  async function dmMessages(inboxId: string): Promise<SeenMessage[]> {
    const dm = await syncedDm(inboxId)
    return dm ? conversationActions(sdk, dm).messages() : []
  }

  return {
    ids: { address, inboxId: asInboxId(client.inboxId), installationId: asInstallationId(client.installationId) },
    actions: {
      revokeOtherDevices: () => client.revokeAllOtherInstallations(),
      linkWallet: (key) => client.unsafe_addAccount(signerOf(key), true),
      async createGroup(inboxIds, { name, adminOnly } = {}) {
        const permissions = adminOnly ? PERMISSIONS.adminOnly : PERMISSIONS.default
        return (await sdk.dialect.createGroup(client, [...inboxIds], { groupName: name, permissions })).id
      },
      createDm: async (inboxId) => (await sdk.dialect.createDm(client, inboxId)).id,
      dmId: async (inboxId) => (await syncedDm(inboxId))?.id,
      dmMessages,
      dmTextsFrom: async (inboxId) =>
        (await dmMessages(inboxId)).flatMap(({ sender, text }) => (sender === inboxId ? (text ?? []) : [])),
      sendDm: async (inboxId, text) =>
        sdk.dialect.send((await syncedDm(inboxId)) ?? (await sdk.dialect.createDm(client, inboxId)), text),
      async conversationIds() {
        await client.conversations.sync()
        return (await client.conversations.list()).map(({ id }) => id)
      },
      syncWelcomes: () => client.conversations.sync(),
      async deleteOnSight(word) {
        const conversations = new Map((await client.conversations.list()).map((each) => [each.id, each]))
        stream ??= await client.conversations.streamAllMessages({
          onValue({ id, content, conversationId }) {
            const conversation = conversations.get(conversationId)
            if (conversation && typeof content === 'string' && content.includes(word)) {
              void conversationActions(sdk, conversation).deleteMessage(id)
            }
          },
        })
      },
      async startStreaming() {
        stream ??= await client.conversations.streamAllMessages({
          onValue({ content }) {
            if (typeof content === 'string') streamed.push(content)
          },
        })
      },
      streamedTexts: async () => streamed,
    },
    async in(id, sync) {
      if (sync) await client.conversations.sync()
      const conversation = await exactly(id, await client.conversations.getConversationById(id))
      if (!conversation) throw new Error(`This member's client does not have conversation ${id}.`)
      // A removed member's sync fails, and what its client still shows is of interest.
      if (sync && conversation.isActive) await conversation.sync()
      return conversationActions(sdk, conversation)
    },
    async close() {
      await stream?.end()
    },
  }
}

function signerOf(walletKey: Uint8Array): Signer {
  const identifier = addressOf(walletKey)
  return {
    type: 'EOA',
    getIdentifier: () => ({ identifier, identifierKind: ETHEREUM }),
    signMessage: (text) => signWithWallet(walletKey, text),
  }
}

/** Asked for any group of a DM, the client gives the most recently used one. */
async function exactly(id: string, found: Conversation | undefined): Promise<Conversation | undefined> {
  if (!found || found.id === id || !('duplicateDms' in found)) return found
  return (await found.duplicateDms()).find((dm) => dm.id === id) ?? found
}
