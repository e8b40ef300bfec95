import { asMessageId, encodeReply, encodeText, type MessageId } from '@reeve/engine'
import type { Actor } from '../../access/actor.ts'
import type { Core } from '../../core.ts'
import { ReeveError } from '../../errors.ts'
import type { Demo, DemoMember } from '../../gen/prisma/client.ts'
import type { Part } from '../members/cast.ts'
import { type Speech, speak } from '../members/speak.ts'

export type GroupProp = 'lobby' | 'helpDesk' | 'contributors'
type Prop = GroupProp | 'bot' | 'botInbox' | 'standbyInbox' | 'insult'
export type Props = Partial<Record<Prop, string>>

/** What a scene works with. Each request and message has a key of its own, so a scene may be played twice. */
export interface Stage {
  core: Core
  communityId: string
  members: DemoMember[]
  prop(name: Prop): string
  inbox(part: Part): string
  /** Asks as an owner of the community would, through the function that the API calls. */
  ask<Result>(request: (core: Core, actor: Actor, input: unknown) => Promise<Result>, input: object): Promise<Result>
  say(part: Part, group: GroupProp, text: string, replyTo?: string): Promise<MessageId>
  tellBot(part: Part, text: string): Promise<MessageId>
}

export type Scene = { title: string } & (
  | { play(stage: Stage): Promise<Props | undefined> }
  | { until(stage: Stage): Promise<boolean> }
)

/** A JSON column that only Reeve writes. */
export function propsOf(demo: Demo): Props {
  return demo.props as Props
}

export function stageOf(core: Core, demo: Demo & { members: DemoMember[] }): Stage {
  const { communityId, members, scene } = demo
  const roles = new Map([[communityId, 'OWNER' as const]])
  const actor: Actor = { kind: 'API_KEY', id: 'demo', name: 'Demo script', ownsDeployment: false, roles }
  let keys = 0
  const nextKey = (): string => `${communityId}/${scene}/${keys++}`
  const prop = (name: Prop): string => needed(propsOf(demo)[name])
  const member = (part: Part): DemoMember => needed(members.find((each) => each.part === part))
  const send = (part: Part, to: Speech['to'], content: Uint8Array): Promise<MessageId> =>
    speak(core, member(part), { to, content, idempotencyKey: nextKey() })

  return {
    ...{ core, communityId, members, prop },
    inbox: (part) => member(part).inboxId,
    ask: (request, input) => request(core, actor, { communityId, ...input, idempotencyKey: nextKey() }),
    async say(part, group, text, replyTo) {
      const to = needed(
        await core.db.group.findUnique({ where: { id: prop(group) }, select: { conversationId: true } }),
      )
      return send(part, to, replyTo ? encodeReply(asMessageId(replyTo), text) : encodeText(text))
    },
    tellBot: (part, text) => send(part, { botInboxId: prop('botInbox') }, encodeText(text)),
  }
}

function needed<Thing>(thing: Thing | null | undefined): Thing {
  if (!thing) throw new ReeveError('NOT_FOUND', 'It needs something that is no longer there.')
  return thing
}
