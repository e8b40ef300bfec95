import { asInboxId, encodeText } from '@reeve/engine'
import { memberAuthor } from '../access/actor.ts'
import { appendAudit } from '../audit/append.ts'
import type { Core } from '../core.ts'
import type { Transaction } from '../database/connect.ts'
import type { Prisma, Roster, RosterMail } from '../gen/prisma/client.ts'
import { isBanned } from '../sanctions/index.ts'
import type { Wake } from '../sync/jobs.ts'
import { postLetter, readBotAuthor } from '../threads/letters.ts'
import { releaseHolds } from './groups/holds.ts'
import { appendWishes } from './log/append.ts'
import { lockRoster, openRoster, type RosterWrite } from './log/roster-write.ts'

const ENDED_BY_ASKING: Prisma.RosterHoldWhereInput['reason'] = { in: ['LEFT', 'MAY_HAVE_LEFT', 'UNREACHABLE'] }

/**
 * A member's app cannot sign an update, so they ask a bot by DM: `/leave` or `/rejoin`, with a roster's name if need
 * be.
 */
export async function answerRequest(
  core: Core,
  tx: Transaction,
  { communityId, botId, sender: inboxId, kind }: RosterMail,
  name: string,
): Promise<Wake> {
  const listed = { members: { some: { inboxId } } }
  const concerned: Prisma.RosterWhereInput =
    kind === 'LEAVE'
      ? listed
      : {
          OR: [
            { leavers: { some: { inboxId } } },
            {
              ...listed,
              attachments: { some: { holds: { some: { inboxId, reason: ENDED_BY_ASKING } } } },
            },
          ],
        }
  const theirs = await tx.roster.findMany({
    where: { communityId, adopted: true, archived: false, ...concerned },
    orderBy: { id: 'asc' },
  })
  const named = theirs.filter((roster) => name === '' || roster.name.toLowerCase() === name.toLowerCase())

  const answers: string[] = []
  if (named.length === 0 || (kind === 'LEAVE' && named.length > 1 && name === '')) {
    answers.push(askWhich(kind === 'LEAVE' ? 'leave' : 'rejoin', theirs))
  } else {
    const writes: RosterWrite[] = []
    for (const { id } of named) writes.push(await openRoster(core, tx, await lockRoster(tx, id)))
    for (const write of writes) answers.push(await (kind === 'LEAVE' ? leave : rejoin)(write, inboxId))
    await appendAudit(
      core,
      tx,
      communityId,
      writes.flatMap(({ audit }) => audit),
    )
  }
  const author = await readBotAuthor(tx, botId)
  const content = encodeText(answers.join('\n'))
  return postLetter(core, tx, { botId, peer: asInboxId(inboxId), author, content, purpose: 'answer' })
}

function askWhich(word: 'leave' | 'rejoin', rosters: Roster[]): string {
  if (rosters.length > 0) return `Say which roster: ${rosters.map(({ name }) => `"/${word} ${name}"`).join(' or ')}.`
  return word === 'leave'
    ? 'You are on no roster here.'
    : 'There is no roster or group here that you left. If you were removed, ask a moderator.'
}

async function leave(write: RosterWrite, inboxId: string): Promise<string> {
  const { tx, roster } = write
  if (roster.admins.includes(inboxId)) return `You are an admin of "${roster.name}", whom nobody else can take off it.`
  if (!(await sign(write, 'members-removed', inboxId))) return askAnother(roster)
  await tx.rosterLeaver.createMany({ data: { rosterId: roster.id, inboxId }, skipDuplicates: true })
  return `You are off the roster "${roster.name}", and will be removed from its groups. Write /rejoin to come back.`
}

async function rejoin(write: RosterWrite, inboxId: string): Promise<string> {
  const { tx, roster, audit } = write
  if (await isBanned(tx, roster.communityId, inboxId)) return `You cannot rejoin "${roster.name}" while you are banned.`
  if (!(await sign(write, 'members-added', inboxId))) return askAnother(roster)
  await releaseHolds(tx, { rosterId: roster.id }, { inboxId, reason: ENDED_BY_ASKING })
  const summary = `Asked to come back to the groups of the roster "${roster.name}".`
  audit.push({ author: memberAuthor(inboxId), action: 'roster.return_requested', subject: inboxId, summary })
  return `You are on the roster "${roster.name}", and will be added to its groups again.`
}

async function sign(write: RosterWrite, type: 'members-added' | 'members-removed', inboxId: string): Promise<boolean> {
  const failure = await appendWishes(write, [{ type, member: asInboxId(inboxId), name: '' }], memberAuthor(inboxId))
  return failure === undefined
}

function askAnother({ name, admins }: Roster): string {
  return `I cannot change the roster "${name}". Write to one of its admins: ${admins.slice(0, 3).join(', ')}`
}
