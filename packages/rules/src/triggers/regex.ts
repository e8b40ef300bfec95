import { quote } from '@reeve/engine'
import { RE2JS } from 're2js'
import { z } from 'zod'
import { defineTrigger, inPassages } from './definition.ts'
import { counted } from './phrases.ts'
import { entry, listOf } from './settings.ts'

/** Time is linear in the text, and at worst in this too. */
const LARGEST_PROGRAM = 1000

/** A pattern that matches most of these matches nearly everything. */
const SMALL_TALK = [
  ...['ok', 'Yes', 'thanks!', 'Good morning, everyone.', 'Who is coming tonight?', 'I will be a bit late'],
  ...['That worked for me', 'see you at 7', 'Welcome', 'Lovely photo'],
]

function compile(pattern: string): RE2JS {
  return RE2JS.compile(pattern, RE2JS.CASE_INSENSITIVE)
}

function faultOf(pattern: string): string | undefined {
  if (pattern.trim() === '') return 'is empty, and would match every message'
  if (/^\/.+\/[gimsu]*$/.test(pattern) && /\/[gimsu]+$|[\\^$|*+]/.test(pattern)) {
    return 'is wrapped in slashes, which would be matched as written. Leave them out, or write \\/ for the first'
  }
  try {
    const compiled = compile(pattern)
    if (compiled.programSize() > LARGEST_PROGRAM) return 'is too complex. Repeat less, or split it up'
    if (compiled.test('')) return 'matches where there is no text at all'
    const matched = SMALL_TALK.filter((text) => compiled.test(text))
    return matched.length >= SMALL_TALK.length * 0.7 ? 'would match nearly every message' : undefined
  } catch (error) {
    if (/\(\?<?[=!]|\\[1-9]/.test(pattern)) return 'uses look-around or a back-reference, which RE2 does not have'
    return `is not valid: ${error instanceof Error ? error.message.replace('error parsing regexp: ', '') : error}`
  }
}

const pattern = entry(500).superRefine((text, context) => {
  const fault = faultOf(text)
  if (fault) context.addIssue(`${quote(text)} ${fault}`)
})

export const regex = defineTrigger({
  description: 'Regular expressions in RE2 syntax, tried on the text as written and as folded. Case is ignored.',
  settings: z.object({
    patterns: listOf(pattern, 20, 'patterns')
      .min(1, 'needs at least one pattern')
      .describe('Up to 20, of up to 500 characters each.'),
  }),

  summary: ({ patterns }) => counted(patterns.length, 'pattern'),

  compile({ patterns }) {
    const compiled = patterns.map(compile)
    return inPassages(({ written, shown, readings }) => {
      const texts = [...new Set([written, ...shown, ...readings])]
      const found = compiled.find((each) => texts.some((text) => each.test(text)))
      return found && `The pattern ${found.pattern()}`
    })
  },
})
