import { type Post, postsOfMessages } from '@reeve/rules'
import type { Core } from '../core.ts'
import { SIGNALS } from '../messages/list-messages.ts'
import { places } from '../vault/places.ts'
import type { PostedMessage } from './recall.ts'

const MOST_MESSAGES = 5000
/** As stored, and again as inflated. */
const MOST_BYTES = 8 * 1024 * 1024
const AT_A_TIME = 25

interface Row {
  groupId: string
  messageId: string
  sender: string
  sentAt: Date
  /** Null once the bytes allowed are used up. */
  content: Uint8Array | null
}

/** The newest messages whose text is still kept, oldest first. */
export async function keptPosts(
  { db, vault }: Core,
  communityId: string,
  groupIds: string[],
): Promise<{ kept: PostedMessage[]; isComplete: boolean }> {
  const rows = await db.$queryRaw<Row[]>`
    SELECT "groupId", "messageId", "senderInboxId" AS sender, "sentAt",
      CASE WHEN sum(octet_length(content)) OVER (ORDER BY "sentAt" DESC, id DESC) <= ${MOST_BYTES}
        THEN content END AS content
    FROM (
      SELECT m.* FROM "Message" m JOIN "Group" g ON g.id = m."groupId"
      WHERE g."communityId" = ${communityId} AND g."dmId" IS NULL
        AND (${groupIds.length === 0} OR g.id = ANY(${groupIds}::text[]))
        AND m.content IS NOT NULL AND m."keepUntil" > now() AND (m."disappearsAt" IS NULL OR m."disappearsAt" > now())
        AND m.kind <> ALL(${SIGNALS}::text[])
      ORDER BY m."sentAt" DESC, m.id DESC LIMIT ${MOST_MESSAGES + 1}
    ) AS newest
    ORDER BY "sentAt" DESC, id DESC`
  const messages = rows.slice(0, MOST_MESSAGES).flatMap(({ content, sentAt, messageId, groupId, sender }) => {
    if (!content) return []
    const opened = vault.open(content, places.message(groupId, messageId))
    return [{ messageId, message: { groupId, sender, sentAt: sentAt.getTime(), content: opened } }]
  })

  const kept: PostedMessage[] = []
  let [next, inflated] = [0, 0]
  for (; next < messages.length && inflated < MOST_BYTES; next += AT_A_TIME) {
    const some = messages.slice(next, next + AT_A_TIME)
    const posts = postsOfMessages(some.map(({ message }) => message))
    kept.push(...some.flatMap(({ messageId }, index) => (posts[index] ? [{ post: posts[index], messageId }] : [])))
    inflated += posts.reduce((total, post) => total + lengthOf(post), 0)
  }
  return { kept: kept.reverse(), isComplete: messages.length === rows.length && next >= messages.length }
}

function lengthOf(post: Post | undefined): number {
  return post?.passages.reduce((total, { written }) => total + written.length, 0) ?? 0
}
