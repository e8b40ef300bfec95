import { deflateSync, gzipSync } from 'node:zlib'
import { asMessageId, compareVersions, decodeContent, encodeDelete, encodeText, showContent } from '@reeve/engine'
import { parseCommand } from '../../../packages/core/src/commands/parse-command.ts'
import { idempotencyKeyOf, unwrapContent, wrapContent } from '../../../packages/engine/src/content/envelope.ts'
import { EncodedContentSchema, ReactionSchema } from '../../../packages/engine/src/gen/content_pb.ts'
import { FilesSchema } from '../../../packages/engine/src/gen/shown_pb.ts'
import { encode } from '../../../packages/engine/src/protobuf.ts'
import { wordingOf } from '../../../packages/rules/src/post.ts'
import { finderOf, said } from '../../../packages/rules/src/posts.fixture.ts'
import { protobuf } from '../mutate/protobuf.fixture.ts'
import { json } from '../mutate/values.fixture.ts'
import type { Targets } from '../target.fixture.ts'

const ID = 'ab'.repeat(32)
const GROUP = new Uint8Array(16)

function typed(name: string, body: Uint8Array, { major = 1, compression }: Record<string, number> = {}): Uint8Array {
  return encode(EncodedContentSchema, {
    type: { authority: 'xmtp.org', name, major },
    parameters: ['reference', 'filename'].map((key) => ({ key, value: ID })),
    ...{ content: body, compression },
  })
}

const CONTENTS = [
  encodeText('Hello'),
  encodeDelete(asMessageId(ID)),
  typed('reply', typed('reply', typed('markdown', Buffer.from('*Hello*')))),
  typed('reaction', encode(ReactionSchema, { reference: ID, content: '👍' }), { major: 2 }),
  typed('multiRemoteStaticAttachment', encode(FilesSchema, { files: [{ name: Buffer.from('plan.pdf') }] })),
  typed('attachment', Buffer.from('bytes')),
  typed('text', deflateSync('Hello'), { compression: 0 }),
]

export function contentTargets(): Targets {
  const finders = [
    finderOf({ links: { denyOthers: true } }),
    finderOf({ keywords: { words: ['free gold'], allow: ['no free gold'] } }),
    finderOf({ mentions: { count: 2 } }),
  ]
  const screen = (isMarkdown: boolean) => (input: Buffer) => {
    const post = said(String(input), {}, isMarkdown)
    return wordingOf(post) && finders.filter((find) => find(post)).length > 0
  }
  return {
    envelope: {
      samples: CONTENTS.map((content) => wrapContent(GROUP, content, 'key').envelope),
      shape: protobuf,
      read: (input) => unwrapContent(GROUP, input) && idempotencyKeyOf(input),
      inputs: 300,
    },
    content: {
      samples: CONTENTS,
      shape: protobuf,
      read: (input) => showContent(input) && decodeContent(input),
      inputs: 600,
    },
    // Gzip streams that follow each other count as one, so repeating the sample makes a bomb.
    'content, compressed': {
      samples: [gzipSync(Buffer.alloc(200_000, 'a'))],
      read: (input) => decodeContent(typed('attachment', input, { compression: 1 })),
      inputs: 100,
    },
    'content, in JSON': {
      samples: [JSON.stringify({ reference: ID, action: 'added', content: '👍', calls: [{ description: 'Pay' }] })],
      shape: json,
      read: (input) => ['reaction', 'walletSendCalls'].every((name) => showContent(typed(name, input))[0]?.text),
      inputs: 200,
    },
    'links, words and mentions in text': {
      samples: [
        'See https://user@пример.example:80/a?b#c, www.example.com。日本',
        'frее g\u200bold \u202eabc @ada @bo',
      ],
      read: screen(false),
      inputs: 150,
    },
    'links in markdown': {
      samples: ['[a *b*](http://example.com/\\_) <a href="x">ex&#97;mple&period;org</a>'],
      read: screen(true),
      inputs: 100,
    },
    'chat command': {
      samples: [
        `/ban @${ID} for 7 days here in “Plot holders” spam`,
        `/mute 0x${'cd'.repeat(20)} 30m`,
        '/policy name admins in Lobby',
        'JOIN-7K2M-Q9XD-4WTB',
      ],
      read: (input) => (parseCommand(String(input), 'dm')?.name ?? 'mistake') !== 'mistake',
      inputs: 500,
    },
    version: {
      samples: ['1.10.0', '+01.2.4294967295-rc1'],
      read: (input) => compareVersions(String(input), '1.10.0-dev') !== undefined,
      inputs: 300,
    },
  }
}
