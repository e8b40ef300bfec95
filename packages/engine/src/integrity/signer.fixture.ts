import { decodeContent } from '../content/content.ts'
import { encodeText } from '../content/encode-content.ts'
import { generateInstallation } from '../identity/installation.ts'
import { asConversationId, asInboxId } from '../ids.ts'
import { checkHeader, type GraphPosition, type HeaderVerdict, withHeader } from './header.ts'
import { nextPosition } from './next-position.ts'
import type { Link, SignedRecord } from './record.ts'

export const GROUP = asConversationId('ab'.repeat(16))

/** An installation that signs as a bot does, unless it is told another position. */
export class Signer {
  readonly installation = generateInstallation(asInboxId('cd'.repeat(32)))
  epoch = 1
  last: SignedRecord | undefined

  sign(
    text: string,
    heads: Link[] = [],
    instead: Partial<GraphPosition> = {},
  ): { content: Uint8Array; record: SignedRecord } {
    const { installation, epoch, last } = this
    const position = { ...nextPosition({ epoch, last, startsAfresh: false, heads }), ...instead }
    const signed = withHeader(GROUP, { content: encodeText(text), idempotencyKey: text, installation }, position)
    this.last = signed.record
    return signed
  }

  /** What a reader makes of these bytes, sent by this installation. */
  check(bytes: Uint8Array, group = GROUP): HeaderVerdict {
    const content = decodeContent(bytes)
    const from = { senderInstallation: this.installation.installationId, epoch: BigInt(this.epoch) }
    return content ? checkHeader(group, { bytes, content, ...from }) : { kind: 'bad' }
  }
}
