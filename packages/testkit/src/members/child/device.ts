import { addressOf, asInboxId, asInstallationId, signWithWallet } from '@reeve/engine'
import type { MemberActions, MemberConversation, MemberIds } from '../member.ts'
import { conversationActions } from './conversation.ts'
import type { Client, Sdk } from './sdk.ts'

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
  const client: Client = await sdk.module.Client.create(
    {
      type: 'EOA',
      getIdentifier: () => ({ identifier: address, identifierKind: ETHEREUM }),
      signMessage: (text) => signWithWallet(walletKey, text),
    },
    options,
  )
  const streamed: string[] = []
  let stream: { end(): Promise<unknown> } | undefined

  return {
    ids: { address, inboxId: asInboxId(client.inboxId), installationId: asInstallationId(client.installationId) },
    actions: {
      revokeOtherDevices: () => client.revokeAllOtherInstallations(),
      async createGroup(inboxIds, { name, adminOnly } = {}) {
        const permissions = adminOnly ? PERMISSIONS.adminOnly : PERMISSIONS.default
        return (await sdk.dialect.createGroup(client, [...inboxIds], { groupName: name, permissions })).id
      },
      createDm: async (inboxId) => (await sdk.dialect.createDm(client, inboxId)).id,
      async conversationIds() {
        await client.conversations.sync()
        return (await client.conversations.list()).map(({ id }) => id)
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
      const conversation = await client.conversations.getConversationById(id)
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
