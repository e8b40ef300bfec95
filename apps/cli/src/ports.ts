import { once } from 'node:events'
import { createServer } from 'node:net'
import { CommandError, reasonOf } from './command-error.ts'
import type { Settings } from './settings.ts'

const LISTENERS = {
  api: { host: 'REEVE_HOST', port: 'REEVE_PORT' },
  worker: { host: 'REEVE_HOST', port: 'REEVE_WORKER_PORT' },
  relay: { host: 'REEVE_RELAY_HOST', port: 'REEVE_RELAY_PORT' },
  web: { host: 'REEVE_RELAY_HOST', port: 'REEVE_RELAY_WEB_PORT' },
} as const

const REACHED_AT = new Map([
  ['0.0.0.0', '127.0.0.1'],
  ['::', '::1'],
])

type Listener = keyof typeof LISTENERS

/** Where a client on this machine finds the listener. */
export function addressOf(listener: Listener, settings: Settings): string {
  const bound = settings[LISTENERS[listener].host]
  const host = REACHED_AT.get(bound) ?? bound
  return `http://${host.includes(':') ? `[${host}]` : host}:${settings[LISTENERS[listener].port]}`
}

/** Turns a failure to listen into a sentence that names the setting to change. */
export async function listenAs<T>(
  listener: Listener,
  settings: Settings,
  listen: (address: { host: string; port: number }) => Promise<T>,
): Promise<T> {
  const names = LISTENERS[listener]
  const [host, port] = [settings[names.host], settings[names.port] ?? 0]
  try {
    return await listen({ host, port })
  } catch (error) {
    const { syscall, code, hostname } = error as NodeJS.ErrnoException & { hostname?: string }
    if (code === 'EADDRINUSE') {
      throw new CommandError(`Port ${port} is already in use: stop what is using it, or set another ${names.port}.`)
    }
    if (syscall !== 'listen' && hostname !== host) throw error
    throw new CommandError(`Reeve cannot listen at ${names.host} and ${names.port} (${reasonOf(error)}).`)
  }
}

export async function checkPortIsFree(listener: Listener, settings: Settings): Promise<void> {
  await listenAs(listener, settings, async (address) => {
    const probe = createServer((socket) => socket.destroy()).listen(address)
    await once(probe, 'listening')
    await once(probe.close(), 'close')
  })
}
