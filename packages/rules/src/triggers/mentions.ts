import { z } from 'zod'
import { defineTrigger, inPassages } from './definition.ts'
import { between } from './settings.ts'

/** XMTP has no mention of its own: apps write @ and a name or an address. Emails and paths are not mentions. */
const MENTION = /(?<![\w./])(?:@[\p{L}\p{N}_](?:[\p{L}\p{N}\p{M}_]|[.-](?=[\p{L}\p{N}])){0,100})+/gu

export const mentions = defineTrigger({
  description: 'Many different @names or @addresses in one message.',
  settings: z.object({ count: between(2, 250, 'It matches this many or more') }),

  summary: ({ count }) => `${count} or more mentions`,

  compile: ({ count }) =>
    inPassages(({ readings: [text = ''] }) => {
      const named = new Set(text.match(MENTION)?.flatMap((run) => run.slice(1).split('@'))).size
      return named >= count ? `${named} mentions` : undefined
    }),
})
