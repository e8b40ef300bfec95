import { AhoCorasick } from '@monyone/aho-corasick'
import { quote } from '@reeve/engine'
import { z } from 'zod'
import { fold } from '../text/fold.ts'
import { wordEdges } from '../text/word-edges.ts'
import { defineTrigger, inPassages } from './definition.ts'
import { counted } from './phrases.ts'
import { entry, listOf } from './settings.ts'

const word = entry(60)
  .trim()
  .refine((text) => fold(text) !== '', 'is empty or invisible, and would match every message')

const words = listOf(word, 10_000, 'words')

export const keywords = defineTrigger({
  description: 'Listed words or phrases, through case, accents, invisible characters and look-alike letters.',
  settings: z.object({
    words: words.min(1, 'needs at least one word').describe('Up to 10,000, of up to 60 characters each.'),
    match: z
      .enum(['WORD', 'PREFIX', 'SUFFIX', 'ANYWHERE'])
      .meta({ title: 'KeywordMatch' })
      .default('WORD')
      .describe('Whether each must be a whole word, start one, end one, or may stand anywhere.'),
    allow: words.default([]).describe('A match inside one of these words or phrases does not count.'),
  }),

  summary: ({ words }) => counted(words.length, 'listed word'),

  compile({ words, match, allow }) {
    const listed = new Map(words.map((each) => [fold(each), each]))
    const denied = new AhoCorasick([...listed.keys()])
    const allowed = new AhoCorasick(allow.map(fold))
    const mustStart = match === 'WORD' || match === 'PREFIX'
    const mustEnd = match === 'WORD' || match === 'SUFFIX'

    function firstIn(text: string): string | undefined {
      const isEdge = wordEdges(text)
      let excusedUpTo: Uint32Array | undefined
      return denied.matchInText(text).find(({ begin, end }) => {
        if ((mustStart && !isEdge(begin)) || (mustEnd && !isEdge(end))) return false
        excusedUpTo ??= reachOf(allowed, text)
        return (excusedUpTo[begin] ?? 0) < end
      })?.keyword
    }

    return inPassages(({ readings }) => {
      const found = readings.values().map(firstIn).find(Boolean)
      return found && `The listed word ${quote(listed.get(found) ?? found)}`
    })
  },
})

/** For each place in the text, the furthest end of an allowed phrase that covers it. */
function reachOf(allowed: AhoCorasick, text: string): Uint32Array {
  const reach = new Uint32Array(text.length)
  // Matches come in order of their ends.
  for (const { begin, end } of allowed.matchInText(text)) reach.fill(end, begin, end)
  return reach
}
