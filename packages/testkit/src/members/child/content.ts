import type { MemberConversation, RawContent } from '../member.ts'
import type { Conversation } from './sdk.ts'

type Encoded = Parameters<Conversation['send']>[0]
type ContentActions = Pick<
  MemberConversation,
  'reply' | 'react' | 'sendMarkdown' | 'sendAttachment' | 'sendRaw' | 'deleteMessage'
>

const COMPRESSIONS = { deflate: 0, gzip: 1 }
const REACTION = { added: 1, unicode: 1 }
/** Protobuf's field 1, with a length. */
const MESSAGE_ID_TAG = 0x0a

export function contentActions(conversation: Conversation): ContentActions {
  const sendRaw = (content: RawContent): Promise<string> => conversation.send(encoded(content), { shouldPush: false })
  return {
    reply(reference, text) {
      const content = encoded({ type: 'text', parameters: { encoding: 'UTF-8' }, body: Buffer.from(text) })
      return conversation.sendReply({ reference, content })
    },
    react: (reference, content) =>
      conversation.sendReaction({
        reference,
        referenceInboxId: '',
        content,
        action: REACTION.added,
        schema: REACTION.unicode,
      }),
    sendMarkdown: (text) => conversation.sendMarkdown(text),
    sendAttachment: (filename) =>
      conversation.sendAttachment({ filename, mimeType: 'application/octet-stream', content: Uint8Array.of(0) }),
    sendRaw,
    deleteMessage: (id) =>
      sendRaw({
        type: 'deleteMessage',
        body: Buffer.concat([Uint8Array.of(MESSAGE_ID_TAG, id.length), Buffer.from(id)]),
      }),
  }
}

function encoded({ type, authority = 'xmtp.org', body, parameters = {}, compression, fallback }: RawContent): Encoded {
  return {
    type: { authorityId: authority, typeId: type, versionMajor: 1, versionMinor: 0 },
    parameters,
    fallback,
    compression: compression && COMPRESSIONS[compression],
    content: body,
  }
}
