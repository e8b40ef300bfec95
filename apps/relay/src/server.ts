import { once } from 'node:events'
import { createServer, type ServerHttp2Session } from 'node:http2'
import { type AddressInfo, isIPv6, type Server as Listener, type Socket } from 'node:net'
import type { Handler } from './handler.ts'

// How long calls get to send their last words before their sockets are cut.
const GRACE_MS = 500
// Node's default of 10 would refuse new calls on a connection while one large page is being sent.
const SESSION_MEMORY_MB = 256
export const TCP_KEEP_ALIVE_MS = 60_000

export interface Server {
  url: string
  stop(): Promise<void>
}

export function urlOf(host: string, listener: Listener): string {
  return `http://${isIPv6(host) ? `[${host}]` : host}:${(listener.address() as AddressInfo).port}`
}

export async function closeWithGrace(listener: Listener, cutSockets: () => void): Promise<void> {
  const cut = setTimeout(cutSockets, GRACE_MS)
  await new Promise((resolve) => listener.close(resolve))
  clearTimeout(cut)
}

/** HTTP/2 without TLS, as official clients expect of a local node. */
export async function serve({ host, port }: { host: string; port: number }, handler: Handler): Promise<Server> {
  const server = createServer({ maxSessionMemory: SESSION_MEMORY_MB }, handler)
  const sockets = new Set<Socket>()
  const sessions = new Set<ServerHttp2Session>()
  server.on('connection', (socket: Socket) => {
    // Without it, the streams of a client that vanished would stay for ever.
    socket.setKeepAlive(true, TCP_KEEP_ALIVE_MS)
    sockets.add(socket)
    socket.once('close', () => sockets.delete(socket))
  })
  server.on('session', (session) => {
    sessions.add(session)
    session.once('close', () => sessions.delete(session))
  })
  await once(server.listen(port, host), 'listening')

  return {
    url: urlOf(host, server),
    async stop() {
      const closed = closeWithGrace(server, () => {
        for (const socket of sockets) socket.destroy()
      })
      for (const session of sessions) session.close()
      await closed
    },
  }
}
