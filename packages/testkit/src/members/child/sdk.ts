import type * as Current from '@xmtp/node-sdk'
import type * as Old from 'xmtp-sdk-4'
import type * as Nightly from 'xmtp-sdk-nightly'
import type { SdkVersion } from '../member.ts'
import { libraryForOldGlibc } from './old-glibc.ts'

// All three versions are driven through the types of 6.0.0. Where another differs, a Dialect says how.
export type Client = Current.Client<unknown>
export type Group = Current.Group<unknown>
export type Conversation = Group | Current.Dm<unknown>

interface Dialect {
  createGroup(
    client: Client,
    inboxIds: string[],
    options: { groupName?: string; permissions: number },
  ): Promise<{ id: string }>
  createDm(client: Client, inboxId: string): Promise<Conversation>
  send(conversation: Conversation, text: string): Promise<string>
  /** Stores a message for the next `publishMessages`. */
  queue(conversation: Conversation, text: string): Promise<string>
  setDisappearing(conversation: Conversation, fromMs: number, inMs: number): Promise<void>
  governance(group: Group): { admins: string[]; superAdmins: string[]; policySet: Record<`${string}Policy`, number> }
  fields: Record<'name' | 'description' | 'imageUrl', number>
}

export interface Sdk {
  module: typeof Current
  dialect: Dialect
}

const current: Dialect = {
  createGroup: (client, inboxIds, options) => client.conversations.createGroup(inboxIds, options),
  createDm: (client, inboxId) => client.conversations.createDm(inboxId),
  send: (conversation, text) => conversation.sendText(text),
  queue: (conversation, text) => conversation.sendText(text, true),
  setDisappearing: (conversation, fromMs, inMs) =>
    conversation.updateMessageDisappearingSettings(BigInt(fromMs) * 1_000_000n, BigInt(inMs) * 1_000_000n),
  governance: (group) => ({
    admins: group.listAdmins(),
    superAdmins: group.listSuperAdmins(),
    policySet: { ...group.permissions().policySet },
  }),
  fields: { name: 2, description: 1, imageUrl: 3 },
}

const nightly: Dialect = {
  ...current,
  queue: (conversation, text) => (conversation as unknown as Nightly.Group).sendText(text, { optimistic: true }),
}

const oldClient = (client: Client) => client as unknown as Old.Client
const oldGroup = (conversation: Conversation) => conversation as unknown as Old.Group

const old: Dialect = {
  createGroup: (client, inboxIds, options) => oldClient(client).conversations.newGroup(inboxIds, options),
  createDm: async (client, inboxId) =>
    (await oldClient(client).conversations.newDm(inboxId)) as unknown as Conversation,
  send: (conversation, text) => oldGroup(conversation).send(text),
  queue: async (conversation, text) => oldGroup(conversation).sendOptimistic(text),
  setDisappearing: (conversation, fromMs, inMs) =>
    oldGroup(conversation).updateMessageDisappearingSettings(fromMs * 1e6, inMs * 1e6),
  governance(group) {
    const { admins, superAdmins, permissions } = oldGroup(group)
    return { admins, superAdmins, policySet: { ...permissions.policySet } }
  },
  fields: { name: 0, description: 1, imageUrl: 2 },
}

export async function loadSdk(version: SdkVersion, relayUrl: string): Promise<Sdk> {
  const module = (await importSdk(version)) as typeof Current
  // 4.6.0 makes its first lookup at the default address whatever `apiUrl` says, so no default may be left.
  for (const urls of [module.ApiUrls, module.HistorySyncUrls]) {
    for (const environment of Object.keys(urls)) Object.assign(urls, { [environment]: relayUrl })
  }
  return { module, dialect: { '4.6.0': old, '6.0.0': current, nightly }[version] }
}

function importSdk(version: SdkVersion): Promise<unknown> {
  if (version === '4.6.0') return import('xmtp-sdk-4')
  if (version === 'nightly') return import('xmtp-sdk-nightly')
  const library = libraryForOldGlibc()
  if (library) process.env.NAPI_RS_NATIVE_LIBRARY_PATH = library
  return import('@xmtp/node-sdk')
}
