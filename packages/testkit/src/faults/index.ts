import { once } from 'node:events'
import { type ClientHttp2Session, connect, createServer } from 'node:http2'
import type { AddressInfo, Socket } from 'node:net'
import { CallFaults, type Failure, type Hold, type Method, type Moment } from './call-faults.ts'
import { answerCutover } from './cutover.ts'
import { forward, isSubscription } from './forward.ts'
import { type Choice, type MessageFault, MessageFaults } from './message-faults.ts'
import { StreamFaults } from './stream-faults.ts'

export interface FaultyNetwork {
  url: string
  /** How many calls have come in, of this method or of all, failed ones too. */
  calls(method?: Method): number
  /** The bodies of this method's calls from now on, failed ones too. */
  record(method: Method): Uint8Array[]
  /** How many connections have been made in all. */
  connections(): number
  /** Resolves at the first hit. */
  fail(method: Method, failure?: Failure): Promise<void>
  /** Parks the next call. One parked `before` is dropped if its caller has gone by the release. */
  hold(method: Method, options?: { when?: Moment }): Hold
  streams: {
    omit(share: number, seed: number): void
    reorder(seed: number): void
    /** Sockets stay open and answer pings, but nothing flows, on new streams either. */
    stall(): void
    /** Cuts every connection, those of queries too. A stall stays in force. */
    reset(): void
    open(): number
  }
  /** What queries, polls and streams show of chosen group messages. */
  messages: {
    withhold(choose: Choice): MessageFault
    /** Later messages overtake it meanwhile. */
    delay(choose: Choice, ms: number): MessageFault
    duplicate(choose: Choice): MessageFault
    /** It trades places with the next message of its page. */
    reorder(choose: Choice): MessageFault
  }
  /** The relay has no cut-over. From now on the proxy reports this one, as XMTP's node would. */
  announceCutover(at: Date): void
  /** Lifts every fault. What was parked or stalled moves on. */
  heal(): void
  stop(): Promise<void>
}

const SESSION = { maxSessionMemory: 256 }

/** A proxy in front of a relay that fails in the ways real networks have. */
export async function startFaultyNetwork(relayUrl: string): Promise<FaultyNetwork> {
  const faults = { calls: new CallFaults(), streams: new StreamFaults(), messages: new MessageFaults() }
  const counts = new Map<string, number>()
  const sockets = new Set<Socket>()
  let connections = 0
  let openStreams = 0
  let cutoverAt: Date | undefined

  let upstream: ClientHttp2Session | undefined
  function relay(): ClientHttp2Session {
    // Each call on a broken session fails by itself.
    if (!upstream || upstream.closed || upstream.destroyed) upstream = connect(relayUrl, SESSION).on('error', ignore)
    return upstream
  }

  const server = createServer(SESSION)
  server.on('connection', (socket: Socket) => {
    connections++
    sockets.add(socket)
    socket.once('close', () => sockets.delete(socket))
  })
  server.on('stream', (caller, headers) => {
    const method = headers[':path']?.split('/').at(-1) ?? ''
    counts.set(method, (counts.get(method) ?? 0) + 1)
    caller.on('error', ignore)
    if (cutoverAt && method === 'FetchD14nCutover') return answerCutover(caller, cutoverAt)
    if (isSubscription(method)) {
      openStreams++
      caller.once('close', () => openStreams--)
    }
    void forward({ method, headers, caller }, relay, faults)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')

  function reset(): void {
    for (const socket of sockets) socket.resetAndDestroy()
  }
  function heal(): void {
    faults.calls.heal()
    faults.streams.heal()
    faults.messages.heal()
  }

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    calls: (method) => (method ? (counts.get(method) ?? 0) : counts.values().reduce((sum, count) => sum + count, 0)),
    record: (method) => faults.calls.record(method),
    connections: () => connections,
    fail: (method, failure) => faults.calls.fail(method, failure),
    hold: (method, options) => faults.calls.hold(method, options),
    streams: {
      omit: (share, seed) => faults.streams.omit(share, seed),
      reorder: (seed) => faults.streams.reorder(seed),
      stall: () => faults.streams.stall(),
      reset,
      open: () => openStreams,
    },
    messages: {
      withhold: (choose) => faults.messages.add({ kind: 'hide', forMs: Infinity }, choose),
      delay: (choose, forMs) => faults.messages.add({ kind: 'hide', forMs }, choose),
      duplicate: (choose) => faults.messages.add({ kind: 'duplicate' }, choose),
      reorder: (choose) => faults.messages.add({ kind: 'reorder' }, choose),
    },
    announceCutover(at) {
      cutoverAt = at
    },
    heal,
    async stop() {
      const closed = new Promise((resolve) => server.close(resolve))
      for (const socket of sockets) socket.destroy()
      await closed
      upstream?.destroy()
    },
  }
}

function ignore(): void {}
