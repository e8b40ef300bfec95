import { EventEmitter } from 'node:events'
import pg from 'pg'
import { ARRIVALS_CHANNEL, type Log } from './logs.ts'

export interface Listener {
  arrived(topic: string, count: number): void
  /** Announcements may have been missed. */
  lost(): void
}

/** Hears of appends through PostgreSQL, and so also of those by other relays on the same database. */
export class Arrivals {
  readonly #url: string
  readonly #events = new EventEmitter().setMaxListeners(0)
  #connection: { client: pg.Client; ready: Promise<unknown> } | undefined

  constructor(databaseUrl: string) {
    this.#url = databaseUrl
  }

  /** Once this resolves, every later append to the topics is reported, until the result is disposed. */
  async listen(log: Log, topics: readonly string[], listener: Listener): Promise<Disposable> {
    this.#connection ??= this.#connect()
    await this.#connection.ready
    for (const topic of topics) this.#events.on(`${log}:${topic}`, listener.arrived)
    this.#events.on('lost', listener.lost)
    return {
      [Symbol.dispose]: () => {
        for (const topic of topics) this.#events.off(`${log}:${topic}`, listener.arrived)
        this.#events.off('lost', listener.lost)
      },
    }
  }

  async close(): Promise<void> {
    await this.#connection?.client.end()
  }

  #connect() {
    const client = new pg.Client({ connectionString: this.#url, keepAlive: true, connectionTimeoutMillis: 10_000 })
    const drop = () => {
      if (this.#connection?.client !== client) return
      this.#connection = undefined
      this.#events.emit('lost')
      void client.end()
    }
    client.on('error', drop).on('end', drop)
    client.on('notification', ({ payload = '' }) => {
      const [log, topic, count] = payload.split(/[: ]/)
      this.#events.emit(`${log}:${topic}`, topic, Number(count))
    })
    const ready = client.connect().then(() => client.query(`LISTEN ${ARRIVALS_CHANNEL}`))
    ready.catch(drop)
    return { client, ready }
  }
}
