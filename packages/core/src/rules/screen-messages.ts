import { postsOfMessages } from '@reeve/rules'
import type { StoredMessage } from '../messages/store-messages.ts'
import { exemptAmong } from '../sanctions/index.ts'
import type { LaneWrite } from '../sync/write-lane.ts'
import { enforce, type Offence } from './enforce.ts'
import { liveRules } from './live-rules.ts'
import { newcomerTest } from './newcomers.ts'
import { recall } from './recall.ts'

/** It reads each message as it arrived, so it works whether or not any text is kept. */
export async function screenMessages(write: LaneWrite, messages: readonly StoredMessage[]): Promise<void> {
  const { tx, lane, group } = write
  const theirs = messages.filter(
    ({ sender, content }) => sender !== lane.keys.inboxId && content.kind !== 'read-receipt',
  )
  if (theirs.length === 0) return
  const rules = (await liveRules(write)).filter(({ check }) => check.post)
  if (rules.length === 0) return

  const senders = theirs.map(({ sender }) => sender)
  const exempt = await exemptAmong(tx, lane.community.id, group.id, senders)
  const screened = theirs.filter(({ sender }) => !exempt.has(sender))
  const posts = postsOfMessages(
    screened.map(({ sender, sentAt, bytes }) => ({
      groupId: group.id,
      sender,
      sentAt: sentAt.getTime(),
      content: bytes,
    })),
  )
  const page = screened.flatMap(({ messageId, rowId, sender: member }, index) =>
    posts[index] ? [{ post: posts[index], messageId, rowId, member }] : [],
  )
  if (page.length === 0) return

  const recent = await recall(write, rules, page)
  const covers = await newcomerTest(
    tx,
    rules,
    page.map(({ post }) => post),
  )

  const offences = page.flatMap(({ post, messageId, member }): Offence[] => {
    recent.add(post)
    const matches = rules.flatMap((rule) => {
      const finding = covers(rule, post) && rule.check.post?.(post, recent)
      return finding ? [{ rule, finding }] : []
    })
    const { sentAt: at, isDeletable } = post
    return matches.length > 0 ? [{ member, at, isDeletable, messageId, matches }] : []
  })
  await enforce(write, offences)
}
