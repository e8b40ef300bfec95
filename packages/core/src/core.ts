import type { Conversation } from '@reeve/engine'
import { type Cursor, connectNetwork, type Network } from '@reeve/network'
import { LRUCache } from 'lru-cache'
import type { Logger } from 'pino'
import { type Notifications, openNotifications } from './changes/notifications.ts'
import { connectDatabase, type Database, type Transaction } from './database/connect.ts'
import { bindDeployment } from './deployment/bind.ts'
import { createDirectory, type Directory } from './inboxes/directory.ts'
import { type Budgets, sharedBudgets, UNLIMITED } from './scaling/budgets.ts'
import { type Jobs, openJobs } from './sync/jobs.ts'
import type { Vault } from './vault/vault.ts'

export interface CoreSettings {
  databaseUrl: string
  redisUrl: string | undefined
  masterKey: Uint8Array
  /** `name` is what the database is bound to; the embedded relay's URL may change. */
  network: { name: string; url: string }
  protocolVersion: string
  bootstrapApiKey: string | undefined
  webhooksAllowPrivate?: boolean
  log: Logger
}

/** What every feature works with. One per process. */
export interface Core {
  db: Database
  vault: Vault
  network: Network
  budgets: Budgets
  directory: Directory
  jobs: Jobs
  notifications: Notifications
  /** Decoded MLS state by lane. An entry counts only while its version is the lane's. */
  conversations: LRUCache<string, { version: number; cursor: Cursor; conversation: Conversation }>
  networkName: string
  protocolVersion: string
  bootstrapApiKey: string | undefined
  webhooksAllowPrivate: boolean
  log: Logger
  close(): Promise<void>
}

/** The cache is bounded by members, since a state's size follows its tree. The rest of a state weighs about 25. */
const CACHED_MEMBERS = { inAll: 50_000, perState: 25 }

export async function openCore(settings: CoreSettings): Promise<Core> {
  const { log } = settings
  const db = connectDatabase(settings.databaseUrl, log)
  try {
    const vault = await bindDeployment(db, settings.masterKey, settings.network.name)
    const jobs = await openJobs(settings)
    const budgets = settings.network.name === 'embedded' ? UNLIMITED : sharedBudgets(db)
    const network = connectNetwork({ url: settings.network.url, reserve: budgets.reserve })
    const notifications = openNotifications(settings.databaseUrl, log)
    return {
      db,
      vault,
      network,
      budgets,
      jobs,
      notifications,
      directory: createDirectory({ db, vault, network, notifications, log }),
      conversations: new LRUCache({
        maxSize: CACHED_MEMBERS.inAll,
        sizeCalculation: ({ conversation }) => conversation.state.members.size + CACHED_MEMBERS.perState,
      }),
      networkName: settings.network.name,
      protocolVersion: settings.protocolVersion,
      bootstrapApiKey: settings.bootstrapApiKey,
      webhooksAllowPrivate: settings.webhooksAllowPrivate ?? false,
      log,
      async close() {
        network.close()
        await Promise.all([jobs.close(), notifications.close()])
        await db.$disconnect()
      },
    }
  } catch (error) {
    await db.$disconnect()
    throw error
  }
}

/** For reads that may be part of a transaction. */
export type Reader = Omit<Core, 'db'> & { db: Transaction }
