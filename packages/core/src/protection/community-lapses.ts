import type { Transaction } from '../database/connect.ts'
import { newId } from '../database/ids.ts'
import { type News, newsOfResumption, newsOfStop } from './news.ts'
import { OUTAGE_WORDS, type Trouble } from './outages.ts'

/** The rest follow in the next passes. */
export const COMMUNITIES_PER_PASS = 100

/** Tells each community that has a bot of the deployment's troubles, and of their end. */
export async function alignCommunities(tx: Transaction, troubles: Trouble[]): Promise<News[]> {
  const outdated = await tx.lapse.findMany({
    where: { groupId: null, NOT: troubles.map(({ cause, explanation }) => ({ cause, explanation })) },
    take: COMMUNITIES_PER_PASS,
  })
  if (outdated.length > 0) await tx.lapse.deleteMany({ where: { id: { in: outdated.map(({ id }) => id) } } })
  const news = outdated
    .filter(({ cause }) => cause !== 'CUTOVER_ANNOUNCED' && !troubles.some((trouble) => trouble.cause === cause))
    .map((lapse) =>
      newsOfResumption(lapse, OUTAGE_WORDS[lapse.cause]?.resumed ?? 'XMTP has opened this network again.'),
    )

  for (const trouble of troubles) {
    const untold = await tx.$queryRaw<{ communityId: string }[]>`
      SELECT DISTINCT "communityId" FROM "Bot" bot WHERE NOT EXISTS (
        SELECT FROM "Lapse" WHERE cause = ${trouble.cause}::"LapseCause" AND "communityId" = bot."communityId")
      LIMIT ${COMMUNITIES_PER_PASS}`
    const lapses = untold.map(({ communityId }) => ({ id: newId(), communityId, groupId: null, ...trouble }))
    if (lapses.length > 0) await tx.lapse.createMany({ data: lapses })
    news.push(...lapses.map(newsOfStop))
  }
  return news
}
