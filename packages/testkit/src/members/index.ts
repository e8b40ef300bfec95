import { join } from 'node:path'
import { generateWalletKey } from '@reeve/engine'
import { scratchDir } from '../scratch-dir.ts'
import type { Member, MemberActions, MemberConversation, MemberIds, Members, SdkVersion } from './member.ts'
import { type SdkProcess, startSdkProcess } from './sdk-process.ts'

export type { GroupView, Member, Members, SdkVersion } from './member.ts'

const MEMBER_ACTIONS = [
  'revokeOtherDevices',
  'linkWallet',
  'createGroup',
  'createDm',
  'dmId',
  'dmMessages',
  'dmTextsFrom',
  'sendDm',
  'conversationIds',
  'syncWelcomes',
  'deleteOnSight',
  'startStreaming',
  'streamedTexts',
] as const satisfies (keyof MemberActions)[]

const CONVERSATION_ACTIONS = [
  'view',
  'sync',
  'messages',
  'texts',
  'send',
  'reply',
  'react',
  'sendMarkdown',
  'sendAttachment',
  'sendRaw',
  'deleteMessage',
  'prepare',
  'sendMany',
  'rename',
  'describe',
  'setAppData',
  'addMembers',
  'removeMembers',
  'addAdmin',
  'removeAdmin',
  'addSuperAdmin',
  'removeSuperAdmin',
  'setPolicy',
  'setDisappearing',
  'leave',
] as const satisfies (keyof MemberConversation)[]

/** Official clients on a local relay, in one process per SDK version that starts on first use. */
export function openMembers(relayUrl: string): Members {
  if (!['127.0.0.1', 'localhost', '[::1]'].includes(new URL(relayUrl).hostname)) {
    throw new Error(`Test members use only a relay on this machine, not ${relayUrl}.`)
  }
  const dir = scratchDir()
  const processes = new Map<SdkVersion, SdkProcess>()
  let devices = 0
  const newDatabase = () => join(dir.path, `${devices++}.db3`)

  async function open(sdk: SdkVersion, walletKey: Uint8Array, dbPath: string): Promise<Member> {
    const child = processes.get(sdk) ?? startSdkProcess(sdk, relayUrl)
    processes.set(sdk, child)
    const ids = (await child.ask({ kind: 'open', dbPath, walletKey })) as MemberIds
    return {
      ...ids,
      sdk,
      pid: child.pid,
      ...remote<MemberActions>()(MEMBER_ACTIONS, (action, args) => child.ask({ kind: 'member', dbPath, action, args })),
      in: (id, { sync = true } = {}) =>
        remote<MemberConversation>()(CONVERSATION_ACTIONS, (action, args) =>
          child.ask({ kind: 'conversation', dbPath, id, sync, action, args }),
        ),
      addDevice: () => open(sdk, walletKey, newDatabase()),
      async upgrade(next) {
        await child.ask({ kind: 'close', dbPath })
        return open(next, walletKey, dbPath)
      },
    }
  }

  return {
    create: ({ sdk = '6.0.0', walletKey = generateWalletKey() } = {}) => open(sdk, walletKey, newDatabase()),
    async close() {
      await Promise.all([...processes.values()].map((child) => child.stop()))
      await dir.remove()
    },
  }
}

/** An object whose methods run elsewhere. It has only the names given, so a missing one fails to compile. */
function remote<T>() {
  return <Name extends keyof T>(names: readonly Name[], ask: (name: Name, args: unknown[]) => Promise<unknown>) =>
    Object.fromEntries(names.map((name) => [name, (...args: unknown[]) => ask(name, args)])) as Pick<T, Name>
}
