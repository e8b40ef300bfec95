import { z } from 'zod'
import { defineTrigger } from './definition.ts'
import { within } from './phrases.ts'
import { between, deleteEarlier } from './settings.ts'

export const flood = defineTrigger({
  description: 'Many messages from one member in one group. Reactions, deletes and receipts do not count.',
  settings: z.object({
    messages: between(2, 1000, 'It matches this message and each further one'),
    seconds: between(1, 86_400, 'Within this time'),
    deleteEarlier,
  }),

  summary: ({ messages, seconds }) => `${messages} messages ${within(seconds)}`,

  compile: ({ messages, seconds, deleteEarlier: deletesEarlier }) => ({
    deletesEarlier,
    counts: { what: 'messages', withinMs: seconds * 1000, enough: messages },
    post(post, recent) {
      if (!post.isMessage) return undefined
      // Network time, not ours: a backlog read after downtime is no flood.
      const sent = recent.timesOf(post).filter((at) => at <= post.sentAt && at > post.sentAt - seconds * 1000)
      return sent.length >= messages ? `${messages} or more messages ${within(seconds)}` : undefined
    },
  }),
})
