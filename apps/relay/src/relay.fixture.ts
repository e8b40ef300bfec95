import { randomBytes } from 'node:crypto'
import { type Client, createClient } from '@connectrpc/connect'
import { createGrpcTransport, Http2SessionManager } from '@connectrpc/connect-node'
import {
  type Address,
  addressOf,
  asConversationId,
  type ConversationId,
  fromHex,
  generateInstallation,
  generateWalletKey,
  type InboxId,
  type InstallationId,
  type InstallationKeys,
  inboxIdFor,
  type OutgoingMessage,
  type SealedWelcome,
  signRegistration,
} from '@reeve/engine'
import { vector } from '@reeve/engine/testing'
import { IdentityApi, MlsApi } from '@reeve/network/wire'
import { createDatabase } from '@reeve/testkit'
import { pino } from 'pino'
import { onTestFinished } from 'vitest'
import { type Relay, type RelayOptions, startRelay } from './index.ts'

export interface TestRelay extends Relay {
  databaseUrl: string
  mls: Client<typeof MlsApi>
  identity: Client<typeof IdentityApi>
}

/** A relay that lasts for the present test, and bare gRPC clients of it. */
export async function openRelay(options: Partial<RelayOptions> = {}): Promise<TestRelay> {
  const databaseUrl = options.databaseUrl ?? (await createDatabase())
  const relay = await startRelay({
    databaseUrl,
    host: '127.0.0.1',
    port: 0,
    log: pino({ level: 'silent' }),
    ...options,
  })
  const sessionManager = new Http2SessionManager(relay.url, {}, { maxSessionMemory: 256 })
  const transport = createGrpcTransport({ baseUrl: relay.url, sessionManager })
  onTestFinished(async () => {
    sessionManager.abort()
    await relay.stop()
  })
  return { ...relay, databaseUrl, mls: createClient(MlsApi, transport), identity: createClient(IdentityApi, transport) }
}

export function newGroupId(): ConversationId {
  return asConversationId(randomBytes(16).toString('hex'))
}

/** An MLS private message as far as a node can tell, with the label where the ciphertext would be. */
export function messageTo(group: ConversationId, label: string | number, { commit = false } = {}): OutgoingMessage {
  const data = Buffer.concat([
    Uint8Array.of(0, 1, 0, 2), // MLS 1.0, private message
    vector(fromHex(group)),
    new Uint8Array(8), // epoch
    Uint8Array.of(commit ? 3 : 1, 0, 0), // content type, no authenticated data, no sender data
    vector(Buffer.from(`#${label}`)),
  ])
  return { data, senderHmac: Uint8Array.of(1, 2, 3), shouldPush: true }
}

export function labelOf(data: Uint8Array | undefined): string {
  const bytes = Buffer.from(data ?? [])
  return bytes.toString('utf8', bytes.lastIndexOf('#') + 1)
}

/** The labels '0', '1' and so on. */
export function numbered(count: number): string[] {
  return Array.from({ length: count }, (_, index) => String(index))
}

export function welcomeTo(installationId: InstallationId, label: string): SealedWelcome {
  const data = Buffer.from(`#${label}`)
  return { installationId, data, hpkePublicKey: new Uint8Array(32).fill(7), algorithm: 1, metadata: Uint8Array.of(9) }
}

export interface Newcomer {
  walletKey: Uint8Array
  address: Address
  inboxId: InboxId
  installation: InstallationKeys
  registration: Uint8Array
}

export function newcomer(walletKey = generateWalletKey(), nonce = 1n): Newcomer {
  const address = addressOf(walletKey)
  const inboxId = inboxIdFor(address, nonce)
  const installation = generateInstallation(inboxId)
  const registration = signRegistration({ walletKey, nonce, installation, now: new Date() })
  return { walletKey, address, inboxId, installation, registration }
}
