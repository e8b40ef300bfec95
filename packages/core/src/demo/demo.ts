import type { Actor } from '../access/actor.ts'
import { may } from '../access/permissions.ts'
import type { Core } from '../core.ts'
import type { DemoMember as MemberRow } from '../gen/prisma/client.ts'
import { PARTS, type Part } from './members/cast.ts'
import { OPENING_SCENES, SCRIPT } from './story/script.ts'

export type DemoMember = Pick<MemberRow, 'inboxId' | 'address' | 'label' | 'about' | 'appVersion'>

export interface Demo {
  communityId: string
  ready: boolean
  /** From 0 to 1. */
  progress: number
  doing: string | undefined
  skipped: string[]
  members: DemoMember[]
}

export const SHOWN_OF_MEMBER = { inboxId: true, address: true, label: true, about: true, appVersion: true } as const

export function offersDemo({ networkName }: Core, actor: Actor): boolean {
  return networkName === 'embedded' && may(actor, 'communities.create')
}

export async function findDemo({ db }: Core, actor: Actor): Promise<Demo | undefined> {
  const row = await db.demo.findFirst({ include: { members: { select: { ...SHOWN_OF_MEMBER, part: true } } } })
  if (!row || !may(actor, 'community.enter', row.communityId)) return undefined
  const { communityId, scene, skipped, members } = row
  const ready = scene >= OPENING_SCENES
  return {
    ...{ communityId, ready, skipped },
    progress: Math.min(scene / OPENING_SCENES, 1),
    doing: ready ? undefined : SCRIPT[scene]?.title,
    members: members.toSorted((a, b) => PARTS.indexOf(a.part as Part) - PARTS.indexOf(b.part as Part)),
  }
}
