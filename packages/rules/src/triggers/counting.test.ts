import { expect, test } from 'vitest'
import { type Post, wordingOf } from '../post.ts'
import { checkOf, finderOf, refusalOf, said } from '../posts.fixture.ts'
import { Recent } from '../recent.ts'
import type { TriggerInput } from './catalog.ts'

/** The places of the posts that match. */
function matching(trigger: TriggerInput, posts: Post[]): number[] {
  const [check, recent] = [checkOf(trigger), new Recent(wordingOf)]
  return posts.flatMap((post, index) => {
    recent.add(post)
    return check.post?.(post, recent) ? [index] : []
  })
}

const flood = { flood: { messages: 3, seconds: 10 } }
const at = (...seconds: number[]): Post[] => seconds.map((each) => said('hi', { sentAt: each * 1000 }))

test('a flood starts with the message that reaches the limit, and ends when the sender slows down', () => {
  expect(matching(flood, at(0, 0, 0, 1, 30, 35, 40, 41))).toEqual([2, 3, 7])
})

test('an hour of ordinary chat is no flood, though it is read at once', () => {
  expect(matching(flood, at(...Array.from({ length: 720 }, (_, index) => index * 5)))).toEqual([])
})

test('a flood is of one sender in one group, and of messages', () => {
  const reaction = { ...said('👍'), isMessage: false }
  const others = [said('hi', { sender: 'bo' }), said('hi', { groupId: 'other' }), reaction, reaction, reaction]
  expect(matching(flood, [...at(0, 1), ...others])).toEqual([])
})

test('a text repeats across groups through its disguises, and not within one', () => {
  const posts = [
    said('Buy my coin today, friends'),
    said('Buy my coin today, friends'),
    said('BUY my  cоin today friends!!', { groupId: 'b' }),
    said('Buy my coin today, friends', { groupId: 'c', sender: 'bo' }),
    said('Buy my coin today, friends', { groupId: 'd', sentAt: 59_000 }),
    said('Buy my coin today, friends', { groupId: 'e', sentAt: 200_000 }),
  ]
  expect(matching({ repeats: { groups: 3, seconds: 60 } }, posts)).toEqual([4])
  expect(matching({ repeats: { groups: 3, seconds: 60, anySender: true } }, posts)).toEqual([3, 4])
})

test('a greeting in every group is no repeat', () => {
  const posts = ['a', 'b', 'c'].map((groupId) => said('Good morning!', { groupId }))
  expect(matching({ repeats: { groups: 2, seconds: 60 } }, posts)).toEqual([])
})

test('a raid is counted back from the latest join', () => {
  const { joins } = checkOf({ joinRaid: { joins: 3, seconds: 10 } })
  expect([joins?.([0, 5000, 10_000]), joins?.([0, 5000, 9000])]).toEqual([
    undefined,
    '3 members added within 10 seconds',
  ])
})

test('mentions count once each, and addresses of mail or pages not at all', () => {
  const find = finderOf({ mentions: { count: 3 } })
  expect(find('@ada ＠bo.eth,@0x12ab')).toBe('3 mentions in the text')
  expect(find('你好@ada@бо@cy')).toBe('3 mentions in the text')
  expect(find('@ada @ADA @ada. @bo cy@example.org example.org/@di @ noon')).toBeUndefined()
})

test('a trigger is exactly one, within its limits', () => {
  expect(refusalOf({ flood: { messages: 1, seconds: 5 } })).toBe('flood.messages: must be from 2 to 1,000')
  expect(refusalOf({ ...flood, mentions: { count: 2 } })).toContain('needs exactly one of keywords')
  expect(refusalOf({ ...flood, mentions: null })).toBeUndefined()
})
