import { z } from 'zod'
import { CONTENT_TYPES, type ContentType } from '../post.ts'
import { defineTrigger } from './definition.ts'
import { counted } from './phrases.ts'

const FINDINGS: Record<ContentType, string> = {
  ATTACHMENT: 'An attachment',
  PAYMENT_REQUEST: 'A request to sign a transaction',
  TRANSACTION: 'A transaction receipt',
  BUTTONS: 'A message with buttons, or a press of one',
  MARKDOWN: 'Formatted text',
  REPLY: 'A reply',
  REACTION: 'A reaction',
  CUSTOM: "A message of an app's own type",
  OVERSIZED: 'A text of over 10,000 characters',
}

export const contentTypes = defineTrigger({
  description: 'Kinds of message, also inside a reply.',
  settings: z.object({
    types: z
      .array(z.enum(CONTENT_TYPES).meta({ title: 'RuleContentType' }))
      .min(1, 'needs at least one type')
      .overwrite((types) => [...new Set(types)])
      .describe('CUSTOM is any type that XMTP does not define. OVERSIZED is text of over 10,000 characters.'),
  }),

  summary: ({ types: [first = 'CUSTOM', ...others] }) =>
    FINDINGS[first] + (others.length > 0 ? `, or ${counted(others.length, 'other kind')}` : ''),

  compile: ({ types }) => ({
    post(post) {
      const found = types.find((type) => post.types.includes(type))
      return found && FINDINGS[found]
    },
  }),
})
