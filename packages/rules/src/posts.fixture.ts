import { type Post, postOfText } from './post.ts'
import { Recent } from './recent.ts'
import { compileTrigger, type TriggerInput, triggerInput } from './triggers/catalog.ts'
import type { Check } from './triggers/definition.ts'

export const ORIGIN = { groupId: 'lobby', sender: 'ada', sentAt: 0 }

export function checkOf(trigger: TriggerInput): Check {
  return compileTrigger(triggerInput.parse(trigger))
}

export function said(text: string, origin: Partial<typeof ORIGIN> = {}, isMarkdown = false): Post {
  const post = postOfText({ ...ORIGIN, ...origin }, text, isMarkdown)
  if (!post) throw new Error('Text is always shown.')
  return post
}

/** For triggers that look at one post alone. */
export function finderOf(trigger: TriggerInput): (post: string | Post | undefined) => string | undefined {
  const check = checkOf(trigger)
  return (post) =>
    post === undefined
      ? undefined
      : check.post?.(typeof post === 'string' ? said(post) : post, new Recent(() => undefined))
}

export function refusalOf(trigger: unknown): string | undefined {
  const issue = triggerInput.safeParse(trigger).error?.issues[0]
  return issue && `${issue.path.join('.')}: ${issue.message}`
}
