import { type CallOptions, Code } from '@connectrpc/connect'
import { Connection, type Endpoint, type Services } from './connection.ts'
import type { Budget } from './limits.ts'
import { asNetworkError, codeOf, NetworkError } from './network-error.ts'
import { backOffMs, type Pace, pause } from './pacing.ts'

type Call<T> = (services: Services, options: CallOptions) => Promise<T>

/** Makes calls to one node: paced, each with a deadline, and again after a passing fault. */
export class Caller {
  readonly #endpoint: Endpoint
  readonly #pace: Pace | undefined
  readonly #retryForMs: number
  readonly #closing = new AbortController()
  #connection: Connection

  constructor(endpoint: Endpoint, pace: Pace | undefined, retryForMs: number) {
    this.#endpoint = endpoint
    this.#pace = pace
    this.#retryForMs = retryForMs
    this.#connection = new Connection(endpoint)
  }

  query<T>(call: Call<T>): Promise<T> {
    return this.retry(() => this.once('query', 1, call))
  }

  async publish(cost: number, call: Call<unknown>): Promise<void> {
    await this.retry(() => this.once('publish', cost, call))
  }

  async retry<T>(attempt: () => Promise<T>): Promise<T> {
    let giveUpAt: number | undefined
    for (let failures = 1; ; failures++) {
      try {
        return await attempt()
      } catch (thrown) {
        const error = asNetworkError(thrown)
        // Counted from the first failure, so that a call which ran out its deadline gets a try on a new connection.
        giveUpAt ??= performance.now() + this.#retryForMs
        if (!error.passing || codeOf(error) === Code.Unimplemented || performance.now() >= giveUpAt) throw error
        await pause(backOffMs(failures), this.#closing.signal)
      }
    }
  }

  async once<T>(budget: Budget, cost: number, call: Call<T>): Promise<T> {
    const { signal } = this.#closing
    await this.#pace?.(budget, cost, signal)
    signal.throwIfAborted()
    const connection = this.#connection
    try {
      return await connection.use((services) => call(services, { signal, timeoutMs: this.#endpoint.deadlineMs }))
    } catch (error) {
      signal.throwIfAborted()
      if (connection === this.#connection && castsDoubtOnConnection(error)) {
        connection.retire()
        this.#connection = new Connection(this.#endpoint)
      }
      throw asNetworkError(error)
    }
  }

  /** A stream has its own connection, so that one which stalls cannot take the queries with it. */
  async *stream<T>(
    open: (services: Services, signal: AbortSignal) => AsyncIterable<T>,
    until: AbortSignal,
  ): AsyncGenerator<T> {
    const signal = AbortSignal.any([until, this.#closing.signal])
    const connection = new Connection(this.#endpoint)
    try {
      await this.#pace?.('query', 1, signal)
      signal.throwIfAborted()
      yield* open(connection.services, signal)
    } catch (error) {
      if (until.aborted) return
      signal.throwIfAborted()
      throw asNetworkError(error)
    } finally {
      connection.retire()
    }
  }

  close(): void {
    this.#closing.abort(new NetworkError('The connection to the XMTP node was closed.', { passing: true }))
    this.#connection.retire()
  }
}

// A reset or a dead socket surfaces under any of these, depending on where the call had got to.
const BROKEN = new Set([Code.DeadlineExceeded, Code.Unavailable, Code.Aborted, Code.Canceled, Code.Internal])

function castsDoubtOnConnection(error: unknown): boolean {
  const code = codeOf(error)
  return code !== undefined && BROKEN.has(code)
}
