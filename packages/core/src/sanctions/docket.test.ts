import { expect, test } from 'vitest'
import type { Author } from '../access/actor.ts'
import type { Target } from './deletions/targets.ts'
import { type Docket, drawUp } from './docket.ts'
import type { Facts, Venue } from './facts.ts'
import { DEFAULT_LADDER } from './ladder.ts'
import type { Order } from './order.ts'

const RULE: Author = { kind: 'RULE', id: 'rule', name: 'Spam' }
const OPERATOR: Author = { kind: 'OPERATOR', id: 'olive', name: 'Olive' }

function venue(id: string, confirmed: boolean): Venue {
  const bot = { botId: 'bot', botInboxId: 'bot', botRole: 'SUPER_ADMIN' } as const
  return { id, name: id, confirmed, laneId: id, status: 'ACTIVE', pausedFor: null, ...bot }
}

const [home, annex, strange] = [venue('home', true), venue('annex', true), venue('strange', false)]

function facts(given: Partial<Facts> = {}): Facts {
  return {
    venues: new Map([home, annex, strange].map((each) => [each.id, each])),
    ...{ seats: new Map(), standing: [], targets: [], situations: new Map() },
    isExempt: (inboxId) => inboxId === 'bot',
    ladder: DEFAULT_LADDER,
    ...given,
  }
}

function judged(author: Author, orders: Partial<Order>[], given?: Partial<Facts>): Docket {
  const whole = orders.map((order): Order => ({ kind: 'STRIKE', member: 'bo', groupId: 'home', reason: '', ...order }))
  return drawUp(facts(given), { communityId: 'community', batchId: 'batch', author }, whole)
}

const inForce = ({ entries }: Docket) => entries.map(({ sanction }) => sanction).filter(({ end }) => end === null)
const kindsOf = (docket: Docket) => inForce(docket).map(({ kind }) => kind)
const times = (count: number, order: Partial<Order> = {}) => Array.from({ length: count }, () => order)

test('a burst of strikes climbs the ladder once, and leaves no mute behind the ban', () => {
  const docket = judged(RULE, times(20))

  expect(kindsOf(docket)).toEqual(['STRIKE', 'STRIKE', 'STRIKE', 'STRIKE', 'BAN'])
  expect(inForce(docket).every(({ communityWide }) => communityWide)).toBe(true)
})

test('what happens in a group that no operator confirmed stays there', () => {
  const there = inForce(
    judged(RULE, [...times(4, { groupId: 'strange' }), { kind: 'BAN', member: 'cy', groupId: 'strange' }]),
  )

  expect(there.filter(({ kind }) => kind === 'BAN')).toHaveLength(2)
  expect(there.some(({ communityWide }) => communityWide)).toBe(false)
  expect(judged(RULE, [{}], { standing: there }).entries).toMatchObject([{ strikes: 1 }])
})

test("a role in a stranger's group protects nobody, and one in the community's keeps a rule's ban local", () => {
  const seated = (where: Venue) => ({
    seats: new Map([['bo', [{ venue: where, role: 'SUPER_ADMIN' as const, lastSuperAdmin: true }]]]),
  })

  expect(judged(RULE, [{ kind: 'BAN' }], seated(strange)).outcomes).toMatchObject([
    { changed: true, communityWide: true },
  ])
  expect(judged(RULE, [{ kind: 'BAN' }], seated(annex)).outcomes).toMatchObject([
    { changed: true, communityWide: false },
  ])
})

test('a person may shorten a ban, and a rule may not', () => {
  const standing = () => inForce(judged(OPERATOR, [{ kind: 'BAN' }]))
  const shorter: Partial<Order> = { kind: 'BAN', expiresAt: new Date(Date.now() + 3_600_000) }

  expect(judged(RULE, [shorter], { standing: standing() })).toMatchObject({ entries: [], replaced: [] })
  expect(judged(OPERATOR, [shorter], { standing: standing() }).replaced).toHaveLength(1)
})

test("a rule's repeats make one warning and one mute", () => {
  expect(kindsOf(judged(RULE, [...times(5, { kind: 'WARN' }), ...times(5, { kind: 'MUTE' })]))).toEqual([
    'WARN',
    'MUTE',
  ])
})

test("a message that borrows an earlier one's id is not deleted, since apps would delete the other", () => {
  const message = { messageId: 'id', senderInboxId: 'bo' }
  const target: Target = {
    ...{ ...message, id: 2n, groupId: 'home', contentType: 'xmtp.org/text:1.0', sentAt: new Date() },
    ...{ gone: false, borrowedId: true },
  }

  expect(judged(RULE, [{ kind: 'DELETE', message }], { targets: [target] })).toMatchObject({
    entries: [],
    outcomes: [{ failure: { code: 'NOT_DELETABLE' } }],
  })
})
