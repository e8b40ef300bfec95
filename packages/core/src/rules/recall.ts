import { createHmac } from 'node:crypto'
import { type Check, type Post, Recent, wordingOf } from '@reeve/rules'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { SIGNALS } from '../messages/list-messages.ts'
import type { LaneWrite } from '../sync/write-lane.ts'
import { type LiveRule, lookBack } from './live-rules.ts'

export interface PostedMessage {
  post: Post
  messageId: string
}

type Page = (PostedMessage & { rowId: bigint })[]
type Counts = NonNullable<Check['counts']>

export const UNCOUNTED = [...SIGNALS, 'reaction']

/** What the counting rules need to know of the time before a page. None of it depends on kept text. */
export async function recall(write: LaneWrite, rules: LiveRule[], page: Page): Promise<Recent> {
  const [messages, copies] = [lookBack(rules, 'messages'), lookBack(rules, 'copies')]
  const posts = page.map(({ post }) => post)
  const digests = copies && digestsOf(write.core, write.lane.community.id, posts)
  const recent = new Recent((post) => digests?.get(post))
  if (messages) await recallMessages(write, recent, page, messages)
  if (copies && digests?.size) await recallCopies(write, recent, page, digests, copies)
  return recent
}

/** Keyed, so that the database alone does not let anyone test a guess at what was written. */
export function digestsOf({ vault }: Core, communityId: string, posts: readonly Post[]): Map<Post, string> {
  const key = vault.macKey(`repeats/${communityId}`)
  return new Map(
    posts.flatMap((post) => {
      const wording = wordingOf(post)
      return wording ? [[post, createHmac('sha256', key).update(wording).digest('base64url')] as const] : []
    }),
  )
}

async function recallMessages(
  { tx, group }: LaneWrite,
  recent: Recent,
  page: PostedMessage[],
  { withinMs, enough }: Counts,
): Promise<void> {
  const [from, to] = spanOf(page)
  const rows = await tx.$queryRaw<{ sender: string; sentAt: Date }[]>`
    SELECT sender, "sentAt"
    FROM unnest(${[...new Set(page.map(({ post }) => post.sender))]}::text[]) AS sender, LATERAL (
      SELECT "sentAt" FROM "Message"
      WHERE "groupId" = ${group.id} AND "senderInboxId" = sender
        AND "sentAt" > ${new Date(from - withinMs)} AND "sentAt" <= ${new Date(to)}
        AND kind <> ALL(${UNCOUNTED}::text[]) AND "messageId" <> ALL(${page.map(({ messageId }) => messageId)}::text[])
      ORDER BY "sentAt" DESC LIMIT ${enough}
    ) AS earlier`
  for (const { sender, sentAt } of rows) recent.addMessage({ groupId: group.id, sender, sentAt: sentAt.getTime() })
}

async function recallCopies(
  { tx, group, lane }: LaneWrite,
  recent: Recent,
  page: Page,
  digests: Map<Post, string>,
  { withinMs }: Counts,
): Promise<void> {
  const values = [...new Set(digests.values())].sort()
  await takeTurns(tx, lane.community.id, values)

  const [from, to] = spanOf(page)
  // What strangers write in a group of their own must not count against anyone elsewhere.
  const rows = await tx.$queryRaw<{ digest: string; groupId: string; sender: string; first: Date; last: Date }[]>`
    SELECT digest, "groupId", "senderInboxId" AS sender, min("sentAt") AS first, max("sentAt") AS last
    FROM "MessageDigest" JOIN "Message" m ON m.id = "messageRowId" JOIN "Group" g ON g.id = "groupId"
    WHERE digest = ANY(${values}::text[]) AND g.id <> ${group.id}
      AND "sentAt" > ${new Date(from - withinMs)} AND "sentAt" < ${new Date(to + withinMs)}
      AND (g.standing = 'CONFIRMED' OR (SELECT standing FROM "Group" WHERE id = ${group.id}) <> 'CONFIRMED')
    GROUP BY 1, 2, 3`
  for (const { digest, first, last, ...copy } of rows) {
    for (const at of [first, last]) recent.addCopy(digest, { ...copy, sentAt: at.getTime() })
  }

  const kept = page.filter(({ post }) => digests.has(post))
  await tx.$executeRaw`
    INSERT INTO "MessageDigest" ("messageRowId", digest, "keepUntil")
    SELECT *, ${new Date(Date.now() + withinMs)}::timestamptz
    FROM unnest(${kept.map(({ rowId }) => String(rowId))}::bigint[],
      ${kept.map(({ post }) => digests.get(post))}::text[])`
}

/** PostgreSQL has room for only some thousands of locks. */
const MOST_LOCKS = 50

/** Copies are sent at one moment and read side by side. Without turns, none would see the others. */
async function takeTurns(tx: Transaction, communityId: string, sortedDigests: string[]): Promise<void> {
  const all = `copies/${communityId}`
  if (sortedDigests.length > MOST_LOCKS) await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${all}, 0))`
  else {
    await tx.$executeRaw`
      SELECT CASE WHEN name = ${all} THEN pg_advisory_xact_lock_shared(hashtextextended(name, 0))
        ELSE pg_advisory_xact_lock(hashtextextended(name, 0)) END
      FROM unnest(${[all, ...sortedDigests]}::text[]) AS name`
  }
}

function spanOf(page: PostedMessage[]): [number, number] {
  const times = page.map(({ post }) => post.sentAt)
  return [Math.min(...times), Math.max(...times)]
}
