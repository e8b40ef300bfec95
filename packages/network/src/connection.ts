import { type Client, createClient } from '@connectrpc/connect'
import { createGrpcTransport, Http2SessionManager } from '@connectrpc/connect-node'
import { IdentityApi } from './gen/identity_pb.ts'
import { D14nMigrationApi } from './gen/migration_pb.ts'
import { MlsApi } from './gen/mls_pb.ts'
import { NODE_LIMITS } from './limits.ts'

export interface Endpoint {
  url: string
  ca: string | undefined
  deadlineMs: number
}

export interface Services {
  mls: Client<typeof MlsApi>
  identity: Client<typeof IdentityApi>
  migration: Client<typeof D14nMigrationApi>
}

// The node hangs up on a client that pings less than 15 s apart.
const PING_INTERVAL_MS = 20_000
const PING_TIMEOUT_MS = 10_000
// Anyone can append a message as large as the node takes, and a reader has to get past it.
const MAX_ANSWER_BYTES = NODE_LIMITS.requestBytes + 1024 * 1024
const SESSION_MEMORY_MB = 256

/** One HTTP/2 connection, dialled by its first call. */
export class Connection {
  readonly services: Services
  readonly #session: Http2SessionManager
  #calls = 0
  #retired = false

  constructor({ url, ca, deadlineMs }: Endpoint) {
    this.#session = new Http2SessionManager(
      url,
      { pingIntervalMs: PING_INTERVAL_MS, pingTimeoutMs: PING_TIMEOUT_MS, connectTimeoutMs: deadlineMs },
      { ca, maxSessionMemory: SESSION_MEMORY_MB },
    )
    const transport = createGrpcTransport({
      baseUrl: url,
      sessionManager: this.#session,
      readMaxBytes: MAX_ANSWER_BYTES,
      // Ciphertext does not compress.
      acceptCompression: [],
    })
    this.services = {
      mls: createClient(MlsApi, transport),
      identity: createClient(IdentityApi, transport),
      migration: createClient(D14nMigrationApi, transport),
    }
  }

  async use<T>(call: (services: Services) => Promise<T>): Promise<T> {
    this.#calls++
    try {
      return await call(this.services)
    } finally {
      this.#calls--
      if (this.#retired) this.retire()
    }
  }

  /** Hangs up once the calls under way have ended, which their deadlines make sure of. */
  retire(): void {
    this.#retired = true
    if (this.#calls === 0) this.#session.abort()
  }
}
