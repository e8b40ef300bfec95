import type { ServerHttp2Stream } from 'node:http2'
import { create, toBinary } from '@bufbuild/protobuf'
import { CutoverSchema } from '@reeve/network/wire'
import { framed } from './frames.ts'

export function answerCutover(caller: ServerHttp2Stream, at: Date): void {
  const answer = create(CutoverSchema, { timestampNs: BigInt(at.getTime()) * 1_000_000n })
  caller.resume().respond({ 'content-type': 'application/grpc' }, { waitForTrailers: true })
  caller.once('wantTrailers', () => caller.sendTrailers({ 'grpc-status': '0' }))
  caller.end(framed(toBinary(CutoverSchema, answer)))
}
