import { encodeText } from '@reeve/engine'
import { botAuthor } from '../access/actor.ts'
import type { ReadMessage } from '../messages/store-messages.ts'
import type { LaneWrite } from '../sync/write-lane.ts'
import { fromPeople } from '../threads/hear.ts'
import { postLetter } from '../threads/letters.ts'
import { fileMendRequest, mendableGroups } from './mend-requests.ts'

/** Groups that share a name cannot be told apart in a DM, so this many are mended at once. */
const MOST_GROUPS = 5
const NAMES_SHOWN = 10

/** For `/mend` or `/mend <group name>`, since most apps do not send XMTP's own request. */
export async function hearMendCommands(write: LaneWrite, messages: readonly ReadMessage[]): Promise<void> {
  const asking = messages.filter((message) => nameAskedFor(message) !== undefined)
  await fromPeople(answer)(write, asking)
}

function nameAskedFor({ content }: ReadMessage): string | undefined {
  const text = content.kind === 'text' ? content.text?.trim() : undefined
  return text && /^\/mend(\s|$)/i.test(text) ? text.slice('/mend'.length).trim().toLowerCase() : undefined
}

async function answer(write: LaneWrite, message: ReadMessage): Promise<void> {
  const { core, tx, lane, wake } = write
  const content = encodeText(await mend(write, message))
  const letter = { botId: lane.bot.id, peer: message.sender, content, author: botAuthor(lane.bot) }
  wake.push(...(await postLetter(core, tx, { ...letter, purpose: 'answer' })))
}

async function mend({ tx, lane }: LaneWrite, message: ReadMessage): Promise<string> {
  const { sender: inboxId, senderInstallation: installationId } = message
  const wanted = nameAskedFor(message) ?? ''
  const groups = await tx.group.findMany({
    where: {
      communityId: lane.community.id,
      ...mendableGroups({ id: lane.bot.id, inboxId: lane.keys.inboxId }, inboxId),
    },
    select: { id: true, name: true },
    orderBy: { id: 'asc' },
  })
  if (groups.length === 0) return 'You are in no group where I am a super admin, so I cannot help with this.'

  const exact = groups.filter(({ name }) => name.trim().toLowerCase() === wanted)
  const chosen = exact.length > 0 ? exact : groups.filter(({ name }) => name.toLowerCase().includes(wanted))
  const names = new Set(chosen.map(({ name }) => name))
  if (names.size !== 1) {
    const offered = groups.slice(0, NAMES_SHOWN).map(({ name }) => `/mend ${name}`)
    return ['Which group do you mean? Send its name, like this:', ...offered].join('\n')
  }
  for (const { id } of chosen.slice(0, MOST_GROUPS)) {
    if ((await fileMendRequest(tx, id, { inboxId, installationId })) === 'too-many') {
      return 'There have been too many requests for that group. Try again in an hour, or ask an admin.'
    }
  }
  return `I will bring this device back in step with "${[...names][0]}" in a moment. What it missed meanwhile stays unreadable.`
}
