import type { Core } from '../core.ts'
import type { RosterMail } from '../gen/prisma/client.ts'
import { places } from '../vault/places.ts'
import { receiveParcel } from './exchange/receive.ts'
import { sendToPeers } from './exchange/send.ts'
import { keepInLine } from './groups/keep-in-line.ts'
import { hearOfLeavers } from './groups/leavers.ts'
import { answerRequest } from './member-requests.ts'

const MAIL_PER_RUN = 20

/** Does whatever a community's rosters have to do. It reads first, so that it acts on all that has arrived. */
export async function runRosters(core: Core, communityId: string): Promise<void> {
  const { db } = core
  const errors: unknown[] = []
  const each = async <Item>(items: Item[], work: (item: Item) => Promise<void>): Promise<void> => {
    for (const item of items) await work(item).catch((error: unknown) => errors.push(error))
  }

  const mail = await db.rosterMail.findMany({ where: { communityId }, orderBy: { id: 'asc' }, take: MAIL_PER_RUN })
  await each(mail, (item) => openMail(core, item))

  const dueAt = { lte: new Date() }
  const rosters = await db.roster.findMany({ where: { communityId, dueAt }, select: { id: true } })
  await each(rosters, ({ id }) => sendToPeers(core, id))
  const groups = await db.rosterAttachment.findMany({
    where: { roster: { communityId }, dueAt },
    select: { groupId: true },
  })
  await each(groups, ({ groupId }) => keepInLine(core, groupId))

  if (errors.length > 0) throw errors[0]
  if (mail.length === MAIL_PER_RUN) core.jobs.add('rosters', communityId)
}

async function openMail(core: Core, mail: RosterMail): Promise<void> {
  const wake = await core.db.$transaction(async (tx) => {
    const { count } = await tx.rosterMail.deleteMany({ where: { id: mail.id } })
    if (count === 0) return []
    const body = core.vault.open(mail.body, places.rosterMail(mail.id))
    if (mail.kind === 'LEAVE' || mail.kind === 'REJOIN') {
      return answerRequest(core, tx, mail, Buffer.from(body).toString())
    }
    if (mail.kind === 'LEAVERS') return hearOfLeavers(core, tx, mail, body)
    await receiveParcel(core, tx, mail, body)
    return []
  })
  core.jobs.addAll(wake)
}

/** The sweep, for lost jobs, retries, and turns that have come. */
export async function wakeDueRosters({ db, jobs }: Core): Promise<void> {
  const now = new Date()
  const due = await db.$queryRaw<{ communityId: string }[]>`
    SELECT "communityId" FROM "RosterMail"
    UNION SELECT "communityId" FROM "Roster" WHERE "dueAt" <= ${now}
    UNION SELECT r."communityId" FROM "RosterAttachment" a JOIN "Roster" r ON r.id = a."rosterId"
      WHERE a."dueAt" <= ${now}`
  for (const { communityId } of due) jobs.add('rosters', communityId)
}
