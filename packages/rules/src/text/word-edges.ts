import { UNSPACED } from './fold.ts'

const INSIDE_WORD = /(?<=[\p{L}\p{N}\p{M}])[\p{L}\p{N}\p{M}]/uy
const AFTER_UNSPACED = new RegExp(`(?<=[${UNSPACED}])`, 'uy')
const BEFORE_UNSPACED = new RegExp(`[${UNSPACED}]`, 'uy')

const dictionary = new Intl.Segmenter('und', { granularity: 'word' })
const CONTEXT = 24
/** The dictionary is slow. A text that needs it more often than this gets no further benefit of the doubt. */
const MOST_LOOKUPS = 200

/** Tells whether a word starts or ends at a place in the text. Where there are no spaces, a dictionary decides. */
export function wordEdges(text: string): (index: number) => boolean {
  let lookups = 0
  return (index) => {
    const holds = (pattern: RegExp): boolean => {
      pattern.lastIndex = index
      return pattern.test(text)
    }
    if (!holds(INSIDE_WORD)) return true
    const [after, before] = [holds(AFTER_UNSPACED), holds(BEFORE_UNSPACED)]
    if (!after || !before) return after || before
    if (++lookups > MOST_LOOKUPS) return true

    const start = Math.max(0, index - CONTEXT)
    return dictionary.segment(text.slice(start, index + CONTEXT)).containing(index - start)?.index === index - start
  }
}
