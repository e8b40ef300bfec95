import { z } from 'zod'
import { defineTrigger } from './definition.ts'
import { within } from './phrases.ts'
import { between } from './settings.ts'

export const joinRaid = defineTrigger({
  description: "Many members added to one group. Those whom an admin or one of the community's bots adds do not count.",
  settings: z.object({
    joins: between(2, 250, 'It matches this many or more'),
    seconds: between(1, 86_400, 'Within this time'),
  }),

  summary: ({ joins, seconds }) => `${joins} members added ${within(seconds)}`,

  compile: ({ joins, seconds }) => ({
    counts: { what: 'joins', withinMs: seconds * 1000, enough: joins },
    joins(times) {
      const latest = times.reduce((a, b) => Math.max(a, b), 0)
      const added = times.filter((at) => at > latest - seconds * 1000).length
      return added >= joins ? `${added} members added ${within(seconds)}` : undefined
    },
  }),
})
