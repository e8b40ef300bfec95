import { EventEmitter } from 'node:events'
import pg from 'pg'
import type { Logger } from 'pino'

/** The database's triggers send these, and an erasure sends its own. */
export type Topic = 'operations' | 'groups' | 'cases' | 'threads' | 'webhooks' | 'erasures'

interface Listener {
  hear(payload: string): void
  /** The connection broke, so some were missed and no more will come. */
  lost(): void
  signal: AbortSignal
}

/** What any process has committed, through PostgreSQL's LISTEN. */
export interface Notifications {
  /** Resolves once it is listening. */
  listen(topic: Topic, listener: Listener): Promise<void>
  close(): Promise<void>
}

interface Connection {
  client: pg.Client
  connected: Promise<unknown>
  events: EventEmitter
}

/** It holds no connection until something listens. */
export function openNotifications(connectionString: string, log: Logger): Notifications {
  let current: Connection | undefined

  function connect(): Connection {
    const keepAlive = { keepAlive: true, keepAliveInitialDelayMillis: 10_000 }
    const client = new pg.Client({ connectionString, connectionTimeoutMillis: 10_000, ...keepAlive })
    const events = new EventEmitter().setMaxListeners(0)
    const forget = (): void => {
      if (current?.client === client) current = undefined
      events.emit('lost')
      events.removeAllListeners()
    }
    client.on('notification', ({ channel, payload }) => events.emit(channel, payload))
    client.on('error', (error) => log.warn({ err: error }, 'the connection for notifications failed'))
    client.on('end', forget)
    const connected = client.connect()
    connected.catch(forget)
    return { client, connected, events }
  }

  return {
    async listen(topic, { hear, lost, signal }) {
      current ??= connect()
      const { client, connected, events } = current
      const channel = `reeve_${topic}`
      await connected
      await client.query(`LISTEN ${channel}`)
      if (signal.aborted) return
      const leave = (): void => {
        events.off(channel, hear).off('lost', onLost)
        signal.removeEventListener('abort', leave)
      }
      const onLost = (): void => {
        leave()
        lost()
      }
      events.on(channel, hear).on('lost', onLost)
      signal.addEventListener('abort', leave)
    },
    async close() {
      await current?.client.end()
    },
  }
}
