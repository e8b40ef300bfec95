import { createBot } from '../../bots/create-bot.ts'
import { setStandbyBot } from '../../bots/standby.ts'
import { requestFleetOperation } from '../../fleet/request.ts'
import { createGroup } from '../../groups/create-group.ts'
import { addWitness } from '../../integrity/witnesses.ts'
import { OPEN } from '../../operations/enqueue.ts'
import { requestOperation } from '../../operations/request.ts'
import { appendRosterEvents, createRoster } from '../../rosters/edit-roster.ts'
import { attachRoster } from '../../rosters/groups/attach.ts'
import { createRule } from '../../rules/edit-rule.ts'
import { addStarterRules } from '../../rules/starter-rules.ts'
import { applyTemplate } from '../../templates/apply-template.ts'
import { attachTemplate } from '../../templates/attach-template.ts'
import { createTemplate } from '../../templates/edit-template.ts'
import { raiseMinVersion } from '../../versions/raise-min-version.ts'
import type { Part } from '../members/cast.ts'
import { registerMembers } from '../members/device.ts'
import type { Scene, Stage } from './stage.ts'

const CONTRIBUTORS: Part[] = ['helper', 'regular', 'newcomer', 'heckler', 'spammer', 'laggard']
const EVERYONE: Part[] = [...CONTRIBUTORS, 'advertiser']

const RULES = [
  {
    name: 'No wallet scams',
    trigger: { keywords: { words: ['free airdrop', 'seed phrase', 'double your crypto'] } },
    actions: ['FLAG', 'DELETE', 'WARN'],
    reason: 'That looks like a wallet scam.',
  },
  {
    name: 'No shop links',
    trigger: { links: { deny: ['shop.example.com'] } },
    actions: ['DELETE', 'STRIKE'],
    reason: 'Advertising is not allowed here.',
  },
  { name: 'Name-calling', trigger: { keywords: { words: ['idiot', 'clown'] } }, actions: ['DELETE'], mode: 'OBSERVE' },
]

/** Waits for the bots to finish all that was asked of them. */
export function settle(title: string): Scene {
  return {
    title,
    until: async ({ core, communityId }) =>
      (await core.db.operation.count({ where: { communityId, status: OPEN } })) === 0,
  }
}

async function group({ ask, prop, inbox }: Stage, name: string, parts: Part[]): Promise<string | undefined> {
  const input = { botId: prop('bot'), name, preset: 'XMTP_DEFAULT', members: parts.map(inbox) }
  return (await ask(createGroup, input)).groupId ?? undefined
}

/** What a manager would set up before anyone speaks. */
export const SETTING: Scene[] = [
  {
    title: 'Registering the simulated members',
    play: async ({ core, members }) => void (await registerMembers(core, members)),
  },
  {
    title: 'Creating a bot and its standby',
    async play({ ask }) {
      const bot = await ask(createBot, { name: 'Demo bot' })
      const standby = await ask(createBot, { name: 'Demo standby' })
      const input = { botId: bot.id, standbyBotId: standby.id }
      await ask((core, actor, given) => requestFleetOperation(core, actor, setStandbyBot, given), input)
      return { bot: bot.id, botInbox: bot.inboxId, standbyInbox: standby.inboxId }
    },
  },
  {
    title: 'Writing the rules',
    async play({ ask }) {
      for (const rule of RULES) await ask(createRule, rule)
      await ask(addStarterRules, { keys: ['flood', 'repeats', 'mentions'] })
    },
  },
  settle('Waiting for the standby'),
  {
    title: 'Creating the groups',
    play: async (stage) => ({
      lobby: await group(stage, 'Demo lobby', EVERYONE),
      helpDesk: await group(stage, 'Demo help desk', ['helper', 'regular', 'newcomer', 'laggard']),
      contributors: await group(stage, 'Demo contributors', CONTRIBUTORS),
    }),
  },
  settle('Adding the members'),
  {
    title: 'Applying a template',
    async play({ ask, inbox }) {
      const policies = [{ action: 'ADD_MEMBER', option: 'ADMIN' }]
      const terms = { name: 'Demo house rules', policies, admins: [inbox('helper')], repairDrift: true }
      const { id: templateId } = await ask(createTemplate, terms)
      await ask(attachTemplate, { templateId })
      await ask((core, actor, input) => requestFleetOperation(core, actor, applyTemplate, input), { templateId })
    },
  },
  {
    title: 'Raising a minimum version',
    async play({ core: { protocolVersion: version }, ask, prop }) {
      const input = { groupId: prop('contributors'), version }
      await ask((core, actor, given) => requestOperation(core, actor, raiseMinVersion, given), input)
    },
  },
  {
    title: 'Signing a roster',
    async play({ ask, prop, inbox }) {
      const { id: rosterId } = await ask(createRoster, { botId: prop('bot'), name: 'Demo contributor list' })
      const events = CONTRIBUTORS.map((part) => ({ type: 'MEMBER_ADDED', member: inbox(part) }))
      await ask(appendRosterEvents, { rosterId, events })
      await ask(attachRoster, { rosterId, groupId: prop('contributors') })
    },
  },
  settle('Bringing the groups in line'),
  {
    title: 'Naming a witness',
    async play({ ask, prop }) {
      await ask(addWitness, { groupId: prop('lobby'), witness: prop('standbyInbox') })
    },
  },
]
