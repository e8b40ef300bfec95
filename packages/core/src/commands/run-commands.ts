import { asInboxId, encodeText } from '@reeve/engine'
import { appendAudit } from '../audit/append.ts'
import { appeal } from '../cases/appeal.ts'
import { report } from '../cases/report.ts'
import type { Core } from '../core.ts'
import { HOUR_MS, MINUTE_MS } from '../durations.ts'
import { ReeveError } from '../errors.ts'
import type { ChatCommand } from '../gen/prisma/client.ts'
import { advanceJoinRequests } from '../joins/admit.ts'
import { askToJoin } from '../joins/ask-to-join.ts'
import { postLetter, readBotAuthor } from '../threads/letters.ts'
import { type Act, type Asked, say } from './asked.ts'
import { HELP } from './help.ts'
import { link } from './linked-inboxes.ts'
import { policyCommand } from './policy-command.ts'
import { sanctionCommand } from './sanction-command.ts'
import { openRequest } from './stored-request.ts'

const PER_RUN = 50
/** After this many, a command stops holding up those behind it. */
const ATTEMPTS = 5
/** A command that needs the network waits this long for it. */
const OUTAGE_MS = 10 * MINUTE_MS

/** Carries out a community's chat commands in the order in which they were read, and moves its join requests on. */
export async function runCommands(core: Core, communityId: string): Promise<void> {
  const rows = await core.db.chatCommand.findMany({
    where: { pending: true, communityId },
    orderBy: { id: 'asc' },
    take: PER_RUN,
  })
  for (const row of rows) await runCommand(core, row)
  await advanceJoinRequests(core, communityId)
  if (rows.length === PER_RUN) core.jobs.add('commands', communityId)
}

/** The sweep. It also notices that the bot has finished adding someone who asked to join. */
export async function wakeWaitingCommands({ db, jobs }: Core): Promise<void> {
  const waiting = await db.$queryRaw<{ communityId: string }[]>`
    SELECT "communityId" FROM "ChatCommand" WHERE pending
    UNION SELECT r."communityId" FROM "JoinRequest" r LEFT JOIN "Operation" o ON o.id = r."operationId"
    WHERE r.status = 'ADDING' AND (o.id IS NULL OR o."finishedAt" IS NOT NULL)`
  for (const { communityId } of waiting) jobs.add('commands', communityId)
}

export async function forgetCommands({ db }: Core): Promise<void> {
  await db.chatCommand.deleteMany({ where: { pending: false, createdAt: { lt: new Date(Date.now() - HOUR_MS) } } })
}

async function runCommand(core: Core, row: ChatCommand): Promise<void> {
  if (!row.request) return
  try {
    if (row.failures >= ATTEMPTS) return await finish(core, row, say('Something went wrong, and I did not do that.'))
    const asked = { ...row, ...openRequest(core, row, row.request), sender: asInboxId(row.senderInboxId) }
    await finish(core, row, await prepare(core, asked))
  } catch (error) {
    const isOutage = error instanceof ReeveError && error.code === 'NETWORK_UNAVAILABLE'
    if (isOutage && Date.now() - row.createdAt.getTime() < OUTAGE_MS) throw error
    if (error instanceof ReeveError) return finish(core, row, say(error.message))
    await core.db.chatCommand.updateMany({ where: { id: row.id }, data: { failures: { increment: 1 } } })
    throw error
  }
}

function prepare(core: Core, asked: Asked): Act | Promise<Act> {
  const { command } = asked
  switch (command.name) {
    case 'help':
      return say(HELP)
    case 'mistake':
      return say(command.answer)
    case 'report':
      return report(asked)
    case 'appeal':
      return appeal(asked, command.typed)
    case 'join':
      return askToJoin(core, asked, command.code)
    case 'link':
      return link(core, asked, command.code)
    case 'policy':
      return policyCommand(core, asked, command)
    default:
      return sanctionCommand(core, asked, command)
  }
}

/** Answers go by DM, so that nobody can make the bot talk in a group. */
async function finish(core: Core, { id, communityId, botId, senderInboxId }: ChatCommand, act: Act): Promise<void> {
  const jobs = await core.db.$transaction(async (tx) => {
    // This waits for another worker that has the same command.
    const claimed = await tx.chatCommand.updateMany({
      where: { id, pending: true },
      data: { pending: false, request: null },
    })
    if (claimed.count === 0) return []

    const { answer, receipt, wrongCode, audit = [], wake = [] } = await act(tx)
    if (wrongCode) await tx.chatCommand.updateMany({ where: { id }, data: { wrongCode } })
    if (answer) {
      const author = await readBotAuthor(tx, botId)
      const letter = { botId, peer: asInboxId(senderInboxId), content: encodeText(answer), author }
      wake.push(...(await postLetter(core, tx, { ...letter, purpose: receipt ? 'notice' : 'answer' })))
    }
    await appendAudit(core, tx, communityId, audit)
    return wake
  })
  core.jobs.addAll(jobs)
}
