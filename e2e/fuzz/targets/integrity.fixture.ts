import {
  decodeAnswer,
  decodeContent,
  decodeRequest,
  encodeAnswer,
  encodeRequest,
  encodeText,
  fromHex,
  openDigest,
  openRecord,
  signDigest,
  storedRecord,
  withParameter,
} from '@reeve/engine'
import { attempt } from '../../../packages/engine/src/attempt.ts'
import { readLog, signVerdict } from '../../../packages/engine/src/forks/commit-log.ts'
import { SignatureSchema } from '../../../packages/engine/src/gen/commit-log_pb.ts'
import { SignedDigestSchema } from '../../../packages/engine/src/gen/integrity_pb.ts'
import { lengthPrefixed, signRecord } from '../../../packages/engine/src/integrity/record.ts'
import { GROUP, Signer } from '../../../packages/engine/src/integrity/signer.fixture.ts'
import { sign } from '../../../packages/engine/src/mls/primitives.ts'
import { decode, encode } from '../../../packages/engine/src/protobuf.ts'
import { protobuf } from '../mutate/protobuf.fixture.ts'
import type { Target, Targets } from '../target.fixture.ts'

const HEADER = 'reeve.integrity'
const hash = 'ef'.repeat(32)

const target = (sample: Uint8Array, read: Target['read']): Target => ({
  samples: [sample],
  shape: protobuf,
  read,
  inputs: 150,
})

/** What other deployments' bots say about a group's history, and the commit log. */
export function integrityTargets(): Targets {
  const signer = new Signer()
  const { installationId: author, signingKey } = signer.installation
  signer.sign('First')
  const { content, record } = signer.sign('Second', [new Signer().sign('Theirs').record])
  const header = Buffer.from(decodeContent(content)?.parameters.get(HEADER) ?? '', 'base64')

  const sightings = [{ hash, sequence: 5n, epoch: 1, sentAtMs: 1e12 }]
  const range = { after: 1n, upTo: 2n, resendAfter: 1n }
  const digest = signDigest(
    { group: GROUP, epoch: 1n, epochAuthenticator: hash, ...range, sightings },
    signer.installation,
  )
  const forwards = [{ ciphertext: content, sequence: 5n, sentAtMs: 1e12, record: record.bytes }]
  const lacks = [{ hash, reason: 'expired' as const }]
  const [answer] = encodeAnswer({ group: GROUP, forwards, lacks, more: true, retryAfterSeconds: 5 })
  const wanted = [{ hash }, { hash, range: { author, period: 1, from: 1, to: 9 } }]

  const verdict = signVerdict(
    GROUP,
    { sequence: 5n, applied: true, before: hash, epoch: 2n, authenticator: hash },
    signingKey,
  )
  const logged = (changes: Partial<typeof verdict>) =>
    readLog(GROUP, { key: undefined, head: undefined }, [{ ...verdict, ...changes }]).head

  return {
    'integrity header': target(
      header,
      (input) => signer.check(withParameter(encodeText('Second'), HEADER, input.toString('base64'))).kind === 'signed',
    ),
    'content with an integrity header': target(content, (input) => signer.check(input).kind === 'signed'),
    'integrity record': target(record.bytes, (input) => openRecord(GROUP, input)),
    'integrity record, signed again': target(record.bytes, (input) => {
      const stored = attempt(() => storedRecord(GROUP, input))
      const fields = stored && { ...stored, contentType: 'text', bodyDigest: fromHex(stored.bodyDigest) }
      return fields && openRecord(GROUP, signRecord(GROUP, fields, signingKey).bytes)
    }),
    'integrity digest': target(digest, (input) => openDigest(input, author)),
    'integrity digest, signed again': target(decode(SignedDigestSchema, digest)?.digest ?? digest, (input) => {
      const groupId = fromHex(GROUP)
      const signature = sign(signingKey, lengthPrefixed(Buffer.from('reeve integrity digest 1'), groupId, input))
      return openDigest(encode(SignedDigestSchema, { version: 1, groupId, digest: input, signature }), author)
    }),
    'repair request': target(encodeRequest({ group: GROUP, wanted }), decodeRequest),
    'repair answer': target(answer, decodeAnswer),
    "commit log's signature": target(verdict.signature, (signature) => logged({ signature })),
    "commit log's entry, signed again": target(verdict.entry, (entry) => {
      const signature = encode(SignatureSchema, { bytes: sign(signingKey, entry), publicKey: fromHex(author) })
      return logged({ entry, signature })
    }),
  }
}
