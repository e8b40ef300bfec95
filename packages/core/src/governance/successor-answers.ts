import type { InboxId } from '@reeve/engine'
import { DAY_MS } from '../durations.ts'
import type { Stage } from '../fleet/definition.ts'
import { carryOut, gather } from '../fleet/stages.ts'
import { directMessage, hasWrittenSince } from '../messages/direct-messages.ts'

const ANSWER_WITHIN_DAYS = 7
const LOOK_EVERY_MS = 2000

/** A key package shows that a device once existed. An answer shows that a person holds it now. */
export function successorAnswers(botId: string, successor: InboxId): Stage[] {
  return [
    gather('write', 'Writing to the successor', async ({ core, operation }) => {
      const { name } = await core.db.community.findUniqueOrThrow({ where: { id: operation.communityId } })
      const text = `${name} is about to make you a super admin. Answer this message within ${ANSWER_WITHIN_DAYS} days, to show that you can be reached.`
      return [await directMessage(core, { stage: 'ask', botId, peer: successor, text })]
    }),
    carryOut('ask', 'Writing to the successor'),
    {
      name: 'answer',
      label: 'Waiting for the successor to answer',
      async run({ core, operation }) {
        const question = await core.db.operation.findFirstOrThrow({ where: { parentId: operation.id, stage: 'ask' } })
        if (question.status !== 'SUCCEEDED') {
          return {
            code: 'SUCCESSOR_SILENT',
            message: `The successor cannot be written to. ${question.errorMessage ?? ''}`.trim(),
          }
        }
        if (await hasWrittenSince(core, operation.communityId, successor, question.createdAt)) return 'done'
        if (Date.now() - operation.stageSince.getTime() < ANSWER_WITHIN_DAYS * DAY_MS) {
          return { again: new Date(Date.now() + LOOK_EVERY_MS) }
        }
        return {
          code: 'SUCCESSOR_SILENT',
          message: `The successor did not answer within ${ANSWER_WITHIN_DAYS} days. Nothing was changed.`,
        }
      },
    },
  ]
}
