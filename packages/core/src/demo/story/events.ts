import { requestFleetOperation } from '../../fleet/request.ts'
import type { CaseSource } from '../../gen/prisma/client.ts'
import { createInviteCode } from '../../joins/invite-codes.ts'
import { banMember } from '../../sanctions/bans/ban-members.ts'
import { startThread } from '../../threads/reply.ts'
import { rollOutMinVersion } from '../../versions/roll-out.ts'
import type { Part } from '../members/cast.ts'
import { settle } from './setting.ts'
import { chat, OPENING_TALK } from './small-talk.ts'
import type { Scene } from './stage.ts'

function caseOpens(title: string, source: CaseSource, part: Part): Scene {
  return {
    title,
    until: async ({ core, communityId, inbox }) =>
      (await core.db.case.count({ where: { communityId, source, subjectInboxId: inbox(part) } })) > 0,
  }
}

/** The members really send all this, and the cases, sanctions and threads are what Reeve makes of it. */
export const EVENTS: Scene[] = [
  chat(OPENING_TALK),
  {
    title: 'Sending spam',
    async play({ say, tellBot }) {
      await say('advertiser', 'lobby', 'Half price on everything, today only: https://shop.example.com/sale')
      await say('spammer', 'lobby', 'FREE AIRDROP for the first 100! Send me your seed phrase to claim it.')
      await say('newcomer', 'lobby', 'Is that offer real?')
      await say('helper', 'lobby', 'No. Nobody here will ever ask for your keys.')
      await tellBot('newcomer', 'Hello! Where can I read the house rules?')
      return { insult: await say('heckler', 'lobby', 'Anyone who has to ask that should not be here. Go away.') }
    },
  },
  {
    title: 'Reporting a message',
    async play({ say, prop }) {
      await say('regular', 'lobby', '/report Rude to a newcomer', prop('insult'))
      await say('heckler', 'contributors', 'Which clown wrote this agenda?')
    },
  },
  caseOpens('Letting the rules act', 'RULE', 'spammer'),
  caseOpens('Taking the report', 'REPORT', 'heckler'),
  {
    title: 'Banning a member',
    async play({ ask, inbox }) {
      await ask(banMember, { member: inbox('advertiser'), reason: 'Joined only to advertise a shop.' })
    },
  },
  {
    title: 'Answering a direct message',
    async play({ ask, prop, inbox }) {
      const text = 'Welcome! In short: be kind, and no advertising.'
      await ask(startThread, { botId: prop('bot'), member: inbox('newcomer'), text })
    },
  },
  {
    title: 'Handing out an invite code',
    async play({ ask, prop, tellBot }) {
      const terms = { name: 'Demo flyer', groupIds: [prop('lobby')], needsApproval: true, maxUses: 25 }
      await tellBot('applicant', `Hello, my code is ${(await ask(createInviteCode, terms)).code}`)
    },
  },
  settle('Carrying out the ban'),
  {
    title: 'Appealing',
    async play({ tellBot }) {
      await tellBot('advertiser', '/appeal Sorry, I had not seen the rule about links. It will not happen again.')
      await tellBot('newcomer', 'Thank you. May I invite a friend?')
    },
  },
  caseOpens('Taking the appeal', 'APPEAL', 'advertiser'),
  {
    title: 'Taking the request to join',
    until: async ({ core, communityId }) => (await core.db.joinRequest.count({ where: { communityId } })) > 0,
  },
  {
    title: 'Starting a rollout',
    async play({ core: { protocolVersion: version }, ask }) {
      const input = { version, canaryGroups: 1 }
      await ask((core, actor, given) => requestFleetOperation(core, actor, rollOutMinVersion, given), input)
    },
  },
]
