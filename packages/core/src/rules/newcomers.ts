import type { Post } from '@reeve/rules'
import type { Transaction } from '../database/connect.ts'
import type { Member } from '../gen/prisma/client.ts'
import type { Rule } from './rules.ts'

type Condition = Pick<Rule, 'newMemberSeconds'>

/** Tells whether a post's sender was as new as a rule asks, when they sent it. */
export async function newcomerTest(
  tx: Transaction,
  rules: readonly Condition[],
  posts: readonly Post[],
): Promise<(rule: Condition, post: Post) => boolean> {
  if (rules.every(({ newMemberSeconds }) => newMemberSeconds === null)) return () => true
  const rows = await tx.$queryRaw<Pick<Member, 'groupId' | 'inboxId' | 'addedBy' | 'joinedAt'>[]>`
    SELECT "groupId", "inboxId", "addedBy", "joinedAt" FROM "Member"
    WHERE "groupId" = ANY(${[...new Set(posts.map(({ groupId }) => groupId))]}::text[])
      AND "inboxId" = ANY(${[...new Set(posts.map(({ sender }) => sender))]}::text[])`
  const members = new Map(rows.map((row) => [`${row.groupId} ${row.inboxId}`, row]))

  return ({ newMemberSeconds }, { groupId, sender, sentAt }) => {
    const member = members.get(`${groupId} ${sender}`)
    // Whoever joins, posts and is gone before the bot reads it must not pass for an old hand.
    if (newMemberSeconds === null || !member) return true
    return member.addedBy !== null && sentAt - member.joinedAt.getTime() < newMemberSeconds * 1000
  }
}
