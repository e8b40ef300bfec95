import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { appendAudit } from '../audit/append.ts'
import { requireCommunity } from '../communities/communities.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import { ReeveError } from '../errors.ts'
import { label, memberRef } from '../input/fields.ts'
import { runOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'
import { profileOf } from './dossier.ts'
import type { Profile } from './profiles.ts'

/** Without a nickname, the generated name comes back. */
export async function setNickname(core: Core, actor: Actor, input: unknown): Promise<Profile> {
  const { communityId } = parseInput(z.object({ communityId: z.string() }), input)
  await requireCommunity(core, actor, communityId, 'members.manage')
  const { member, nickname } = parseInput(z.object({ member: memberRef, nickname: label.nullish() }), input)

  async function read(): Promise<Profile> {
    const profile = await profileOf(core, actor, communityId, member)
    if (!profile) throw new ReeveError('NOT_FOUND', `${member.given.trim()} is not registered on this XMTP network.`)
    return profile
  }

  await runOnce(core, actor, {
    ...{ name: 'setNickname', input, resultId: communityId },
    async prepare() {
      const { inboxId, isBot } = await read()
      if (isBot) throw new ReeveError('BAD_INPUT', "member: is one of the community's bots, and goes by its own name.")
      return async (tx) => {
        if ((await store(tx, communityId, inboxId, nickname)) === 0) return
        // It may be a real name, which would outlast the member's erasure in the log.
        const summary = nickname ? `Gave ${inboxId} a nickname.` : `Took away the nickname of ${inboxId}.`
        await appendAudit(core, tx, communityId, [
          { author: actor, action: 'member.renamed', subject: inboxId, summary },
        ])
      }
    },
  })
  return read()
}

/** Answers how many rows changed. */
function store(tx: Transaction, communityId: string, inboxId: string, nickname?: string | null): Promise<number> {
  if (!nickname)
    return tx.$executeRaw`DELETE FROM "Nickname" WHERE "communityId" = ${communityId} AND "inboxId" = ${inboxId}`
  return tx.$executeRaw`
    INSERT INTO "Nickname" AS n ("communityId", "inboxId", nickname) VALUES (${communityId}, ${inboxId}, ${nickname})
    ON CONFLICT ("communityId", "inboxId") DO UPDATE SET nickname = excluded.nickname WHERE n.nickname <> excluded.nickname`
}
