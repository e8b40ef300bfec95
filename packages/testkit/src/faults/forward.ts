import { once } from 'node:events'
import type { ClientHttp2Session, IncomingHttpHeaders, OutgoingHttpHeaders, ServerHttp2Stream } from 'node:http2'
import { buffer } from 'node:stream/consumers'
import { type CallFaults, STATUS } from './call-faults.ts'
import { frames, PREFIX_BYTES } from './frames.ts'
import type { MessageFaults } from './message-faults.ts'
import { type Query, rewriteAnswer, rewriteFrame } from './rewrite.ts'
import type { StreamFaults } from './stream-faults.ts'

interface Call {
  method: string
  headers: IncomingHttpHeaders
  caller: ServerHttp2Stream
}

export function isSubscription(method: string): boolean {
  return method.startsWith('Subscribe')
}

/** Passes one gRPC call to the relay and its answer back, as bytes, through whatever faults are set. */
export async function forward(
  { method, headers, caller }: Call,
  relay: () => ClientHttp2Session,
  faults: { calls: CallFaults; streams: StreamFaults; messages: MessageFaults },
): Promise<void> {
  try {
    const chunks: Buffer[] = []
    await once(
      caller.on('data', (chunk: Buffer) => chunks.push(chunk)),
      'end',
    )
    const request = Buffer.concat(chunks)
    faults.calls.note(method, request.subarray(PREFIX_BYTES))
    if (isSubscription(method)) await faults.streams.flowing()
    const before = await faults.calls.strike(method, 'before')
    if (before !== undefined) return finish(caller, statusOf(before))
    // A parked call whose caller gave up or died is lost, like any request that never arrived.
    if (caller.destroyed) return

    // Answers come uncompressed, so that messages can be picked out of them.
    const plain = { ...headers, 'grpc-accept-encoding': 'identity' }
    const query: Query = (asked) =>
      buffer(
        relay()
          .request({ ...plain, ':path': headers[':path']?.replace(/\w+$/, 'QueryGroupMessages') })
          .end(asked),
      )

    const upstream = relay().request(plain)
    const answered = Promise.withResolvers<IncomingHttpHeaders>()
    let trailers: OutgoingHttpHeaders = statusOf(STATUS.unavailable)
    upstream.on('trailers', (received) => {
      trailers = received
    })
    upstream.on('response', answered.resolve).on('error', answered.reject).on('close', answered.reject)
    upstream.end(request)
    caller.once('close', () => upstream.destroy())

    const head = await answered.promise
    const body = isSubscription(method) ? undefined : await buffer(upstream)
    const after = await faults.calls.strike(method, 'after')
    if (after !== undefined) return finish(caller, statusOf(after))
    if (head[':status'] !== undefined && Number(head[':status']) !== 200) return finish(caller, head)

    caller.respond(head, { waitForTrailers: true })
    const send = (bytes: Buffer) => caller.writable && caller.write(bytes)
    const stream = (frame: Buffer) =>
      method === 'SubscribeGroupMessages' ? rewriteFrame(frame, faults.messages, () => send(frame)) : send(frame)
    if (body) send(await rewriteAnswer({ method, request, answer: body }, faults.messages, query))
    else for await (const frame of frames(upstream)) await faults.streams.deliver(() => stream(frame))
    finish(caller, trailers)
  } catch {
    finish(caller, statusOf(STATUS.unavailable))
  }
}

function statusOf(code: number): OutgoingHttpHeaders {
  return { 'grpc-status': String(code), 'grpc-message': 'The faulty network failed this call.' }
}

function finish(caller: ServerHttp2Stream, status: OutgoingHttpHeaders): void {
  if (caller.destroyed || caller.closed) return
  if (caller.headersSent) caller.once('wantTrailers', () => caller.sendTrailers(status)).end()
  else caller.respond({ 'content-type': 'application/grpc', ...status }, { endStream: true })
}
