import { asInboxId } from '@reeve/engine'
import { type Act, type Asked, ownMessageRowId, repliedMessage, say } from '../commands/asked.ts'
import type { Transaction } from '../database/connect.ts'
import { HOUR_MS } from '../durations.ts'
import { deleteOffRecord } from '../sanctions/index.ts'
import { readBotAuthor } from '../threads/letters.ts'
import { openCases } from './open-cases.ts'
import { isSilenced } from './standing.ts'

const REPORTS_PER_HOUR = 10
const HOW = 'To report a message, reply to it in its group with /report. You can add a reason.'

export function report(asked: Asked): Act {
  if (!asked.state || !asked.replyTo) return say(HOW)
  const { communityId, groupId, botId, sender: reporter } = asked
  return async (tx) => {
    const message = await repliedMessage(tx, asked)
    if (!message) return { answer: 'I cannot see that message. It has disappeared, or is from before I joined.' }
    // The reply shows everyone who reported whom.
    const wake = await deleteOffRecord(tx, communityId, groupId, {
      messageId: asked.messageId,
      senderInboxId: reporter,
    })
    const refusal = await whyNotTaken(tx, asked, message)
    if (refusal) return { answer: refusal, wake }

    const audit = await openCases(tx, communityId, [
      {
        ...{ source: 'REPORT', subject: asInboxId(message.senderInboxId), groupId, reporter, botId },
        message: { messageId: message.messageId, senderInboxId: message.senderInboxId },
        // The audit log goes out by webhook, and is no place for who reported whom.
        author: await readBotAuthor(tx, botId),
        trigger: 'Reported by a member',
        statementRowId: await ownMessageRowId(tx, asked),
      },
    ])
    return { answer: 'Thank you. The moderators have your report, and I will tell you what they decide.', audit, wake }
  }
}

async function whyNotTaken(
  tx: Transaction,
  { communityId, groupId, sender: reporterInboxId }: Asked,
  message: { id: bigint; senderInboxId: string },
): Promise<string | undefined> {
  if (message.senderInboxId === reporterInboxId) return 'That message is your own, so there is nobody to report.'
  if ((await tx.bot.count({ where: { communityId, inboxId: message.senderInboxId } })) > 0) {
    return 'That message is from one of our bots. Write to me here, and an operator can read it.'
  }
  if (await isSilenced(tx, communityId, reporterInboxId, groupId)) {
    return 'You cannot report while you are muted or banned.'
  }
  if ((await tx.caseFlag.count({ where: { reporterInboxId, messageRowId: message.id } })) > 0) {
    return 'You have reported that message already.'
  }
  const recent = await tx.caseFlag.count({
    where: { reporterInboxId, createdAt: { gt: new Date(Date.now() - HOUR_MS) }, case: { communityId } },
  })
  return recent < REPORTS_PER_HOUR ? undefined : `You can make ${REPORTS_PER_HOUR} reports an hour. Try again later.`
}
