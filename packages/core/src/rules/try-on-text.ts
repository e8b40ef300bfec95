import { compileTrigger, postOfText, Recent } from '@reeve/rules'
import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import { ReeveError } from '../errors.ts'
import { text, withDefault } from '../input/fields.ts'
import { parseInput } from '../input/parse.ts'
import { conditions } from './terms.ts'

export interface TextTrial {
  finding: string | undefined
}

const typed = conditions
  .pick({ trigger: true })
  .extend({ text: text(65_536), markdown: withDefault(z.boolean(), false) })

/** Nothing is stored, and nothing of anyone else's is read. */
export function tryRuleOnText(actor: Actor, communityId: string, input: unknown): TextTrial {
  authorise(actor, 'rules.manage', communityId)
  const given = parseInput(typed, input)
  const check = compileTrigger(given.trigger)
  if (check.counts) {
    throw new ReeveError('BAD_INPUT', 'trigger: counts over time, so one text cannot match it. Try it on history.')
  }
  const post = postOfText({ groupId: '', sender: '', sentAt: 0 }, given.text, given.markdown)
  return { finding: post && check.post?.(post, new Recent(() => undefined)) }
}
