import { memberAuthor } from '../access/actor.ts'
import { type Act, type Asked, ownMessageRowId } from '../commands/asked.ts'
import { DAY_MS } from '../durations.ts'
import { gatherKeyOf, openCases } from './open-cases.ts'
import { groundsOfAppeal } from './standing.ts'

const APPEALS_PER_DAY = 3
const TAKEN =
  'The moderators have your appeal, and I will tell you what they decide. What you write here is added to it.'
const STILL_OPEN = 'You have an appeal open already. I have added this to it.'

/** `typed`: they wrote /appeal. Anything else that a banned or muted member writes counts too, and is answered less. */
export function appeal(asked: Asked, typed: boolean): Act {
  const { communityId, botId, sender: subject } = asked
  const source = 'APPEAL'
  return async (tx) => {
    const gatherKey = gatherKeyOf({ source, subject })
    const open = await tx.$queryRaw<unknown[]>`
      SELECT id FROM "Case" WHERE "communityId" = ${communityId} AND "gatherKey" = ${gatherKey} FOR NO KEY UPDATE`
    const isOpen = open.length > 0
    const grounds = await groundsOfAppeal(tx, communityId, subject)
    if (!isOpen) {
      if (!grounds || !(typed || grounds.silenced)) {
        return { answer: typed ? 'There is no sanction against you, so you have nothing to appeal.' : undefined }
      }
      const today = await tx.case.count({
        where: { communityId, subjectInboxId: subject, source, createdAt: { gt: new Date(Date.now() - DAY_MS) } },
      })
      if (today >= APPEALS_PER_DAY) return { answer: `You can appeal ${APPEALS_PER_DAY} times a day. Try again later.` }
    }

    const audit = await openCases(tx, communityId, [
      {
        ...{ source, subject, botId, groupId: grounds?.groupId },
        author: memberAuthor(subject),
        trigger: isOpen || !grounds ? 'Added to the appeal' : `Appeal against ${grounds.words}`,
        statementRowId: await ownMessageRowId(tx, asked),
      },
    ])
    if (isOpen) return { answer: typed ? STILL_OPEN : undefined }
    return { answer: TAKEN, receipt: true, audit }
  }
}
