import { roleOf } from '@reeve/engine'
import { gatherKeyOf } from '../cases/open-cases.ts'
import { isSilenced } from '../cases/standing.ts'
import { MINUTE_MS } from '../durations.ts'
import type { ReadMessage } from '../messages/store-messages.ts'
import { predatesRestore } from '../restores/doubt.ts'
import type { LaneWrite } from '../sync/write-lane.ts'
import { digestOfCode } from './codes.ts'
import { type Command, parseCommand } from './parse-command.ts'
import { sealRequest } from './stored-request.ts'

const QUOTA_MS = 10 * MINUTE_MS
/** Commands from one sender in that time. An admin in a raid needs more than anyone else. */
const QUOTA = { anyone: 60, adminInGroup: 300 }
const TOO_MANY: Command = { name: 'mistake', answer: 'That is too many commands. I will listen again in ten minutes.' }
/** Mending and rosters listen for their own commands. */
const ANSWERED_ELSEWHERE = /^\s*\/(mend|leave|rejoin)\b/i

interface Heard {
  message: ReadMessage
  command: Command
}

export function hearGroupCommands(write: LaneWrite, messages: readonly ReadMessage[]): Promise<void> {
  const heard = messages.flatMap((message) => {
    const command = parseCommand(writtenText(message), 'group')
    return command ? [{ message, command }] : []
  })
  return noteCommands(write, heard)
}

/** Commands, link codes, invite codes and appeals. */
export async function hearDirectMessage(write: LaneWrite, message: ReadMessage): Promise<void> {
  const text = writtenText(message)
  if (text.trim() === '' || ANSWERED_ELSEWHERE.test(text)) return
  const command = parseCommand(text, 'dm')
  if (command) return noteCommands(write, [{ message, command }])
  if (await mayBeAppealing(write, message)) {
    await noteCommands(write, [{ message, command: { name: 'appeal', typed: false } }])
  }
}

async function mayBeAppealing({ tx, lane }: LaneWrite, { sender: subject }: ReadMessage): Promise<boolean> {
  const communityId = lane.community.id
  const open = await tx.case.count({ where: { communityId, gatherKey: gatherKeyOf({ source: 'APPEAL', subject }) } })
  return open > 0 || isSilenced(tx, communityId, subject)
}

function writtenText({ content }: ReadMessage): string {
  return content.kind === 'reaction' ? '' : (content.text ?? '')
}

/** A lane may neither ask the network nor touch another group, so a job carries commands out. */
async function noteCommands(write: LaneWrite, heard: Heard[]): Promise<void> {
  if (heard.length === 0) return
  const { core, tx, lane, group } = write
  const communityId = lane.community.id
  const used = await usedQuotas(write, [...new Set(heard.map(({ message }) => message.sender))])

  const rows = []
  for (const { message, command } of heard) {
    // A report or an appeal only brings back the case that was lost. Anything else would be carried out twice.
    if (predatesRestore(lane, message.sentAt) && command.name !== 'report' && command.name !== 'appeal') continue
    const { sender, messageId, state, content } = message
    const earlier = used.get(sender) ?? 0
    const quota = lane.isDm || roleOf(state, sender) === 'member' ? QUOTA.anyone : QUOTA.adminInGroup
    used.set(sender, earlier + 1)
    // Others can read a link code that is not used at once.
    if (command.name === 'link' && (!lane.isDm || earlier >= quota)) {
      await tx.linkCode.deleteMany({ where: { digest: digestOfCode(core, command.code) } })
    }
    if (earlier > quota) continue

    const place = { groupId: group.id, messageId }
    const request = sealRequest(core, place, {
      command: earlier === quota ? TOO_MANY : command,
      replyTo: content.reference,
      state: lane.isDm ? undefined : state,
    })
    rows.push({ ...place, communityId, botId: lane.bot.id, senderInboxId: sender, request })
  }
  if (rows.length === 0) return
  await tx.chatCommand.createMany({ data: rows })
  write.wake.push(['commands', communityId])
}

/** Operators can make a bot say anything, and it is a super admin. So no command from a bot here is heard. */
async function usedQuotas({ tx, lane }: LaneWrite, senders: string[]): Promise<Map<string, number>> {
  const communityId = lane.community.id
  const counts = await tx.chatCommand.groupBy({
    by: ['senderInboxId'],
    where: { communityId, senderInboxId: { in: senders }, createdAt: { gt: new Date(Date.now() - QUOTA_MS) } },
    _count: true,
  })
  const bots = await tx.bot.findMany({ where: { inboxId: { in: senders } }, select: { inboxId: true } })
  return new Map([
    ...counts.map(({ senderInboxId, _count }) => [senderInboxId, _count] as const),
    ...bots.map(({ inboxId }) => [inboxId, Number.POSITIVE_INFINITY] as const),
  ])
}
