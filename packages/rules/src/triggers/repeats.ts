import { z } from 'zod'
import { wordingOf } from '../post.ts'
import { defineTrigger } from './definition.ts'
import { within } from './phrases.ts'
import { between, deleteEarlier } from './settings.ts'

export const repeats = defineTrigger({
  description: 'The same text in several groups, whatever its case, spacing and punctuation.',
  settings: z.object({
    groups: between(2, 100, 'It matches once the text is in this many groups'),
    seconds: between(1, 86_400, 'Within this time'),
    minLength: between(1, 1000, 'Shorter texts, such as greetings, do not count. In characters').default(15),
    anySender: z.boolean().default(false).describe('Copies from different members count together.'),
    deleteEarlier,
  }),

  summary: ({ groups, seconds }) => `The same text in ${groups} groups ${within(seconds)}`,

  compile: ({ groups, seconds, minLength, anySender, deleteEarlier: deletesEarlier }) => ({
    deletesEarlier,
    counts: { what: 'copies', withinMs: seconds * 1000, enough: groups },
    post(post, recent) {
      // Groups are read in no fixed order, so a copy may be later than this one.
      const copies = recent
        .copiesOf(post)
        .filter(
          ({ sender, sentAt }) =>
            (anySender || sender === post.sender) && Math.abs(sentAt - post.sentAt) < seconds * 1000,
        )
      const reached = new Set(copies.map(({ groupId }) => groupId)).size
      if (reached < groups || wordingOf(post).length < minLength) return undefined
      return `The same text in ${reached} groups ${within(seconds)}`
    },
  }),
})
