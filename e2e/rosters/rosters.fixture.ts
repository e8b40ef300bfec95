import { expect } from 'vitest'
import type { Api, Bot } from '../api.fixture.ts'

interface Inbox {
  inboxId: string
}

interface RosterView {
  chatId: string
  name: string
  admins: string[]
  provisionalAdmins: string[]
  members: { nodes: Inbox[] }
}

export const sorted = (...inboxes: Inbox[]): string[] => inboxes.map(({ inboxId }) => inboxId).sort()

export const added = ({ inboxId }: Inbox) => ({ type: 'MEMBER_ADDED', member: inboxId })
export const removed = ({ inboxId }: Inbox) => ({ type: 'MEMBER_REMOVED', member: inboxId })
export const promoted = ({ inboxId }: Inbox) => ({ type: 'ADMIN_ADDED', member: inboxId })
export const renamed = (name: string) => ({ type: 'NAME_CHANGED', name })

/** One community's copy of a roster. */
function copyOf(api: Api, id: string) {
  const read = <T>(fields: string) => api.read<T>('roster', id, fields)
  return {
    id,
    read,
    append: (...events: object[]) => api.mutate('appendRosterEvents', { rosterId: id, events }),
    attach: (group: { id: string }, more = {}) =>
      api.perform('attachRoster', { rosterId: id, groupId: group.id, ...more }),
    async view() {
      const roster = await read<RosterView>(
        'chatId name admins provisionalAdmins members(first: 250) { nodes { inboxId } }',
      )
      return { ...roster, members: sorted(...roster.members.nodes) }
    },
    /** By inbox id: the obstacle, or else what the bot will do. */
    async differences(group: { id: string }) {
      type Preview = { attachPreview: { nodes: (Inbox & { change: string; obstacle: string | null })[] } }
      const { attachPreview } = await read<Preview>(
        `attachPreview(groupId: "${group.id}") { nodes { inboxId change obstacle } }`,
      )
      return Object.fromEntries(
        attachPreview.nodes.map(({ inboxId, change, obstacle }) => [inboxId, obstacle ?? change]),
      )
    },
    /** Waits until its peers have confirmed all that it holds, and it has nothing left to send. */
    async confirmed() {
      const lagging = async () => {
        const { peers } = await read<{ peers: { behind: number; retryAt: string | null }[] }>(
          'peers { behind retryAt }',
        )
        return peers.length === 0 || peers.some(({ behind, retryAt }) => behind > 0 || retryAt)
      }
      await expect.poll(lagging, { interval: 250 }).toBe(false)
    },
  }
}

export type RosterCopy = ReturnType<typeof copyOf>

export async function createRoster(api: Api, bot: Bot, name = 'Allotments'): Promise<RosterCopy> {
  return copyOf(api, (await api.mutate<{ id: string }>('createRoster', { botId: bot.id, name })).id)
}

export function rostersOf(api: Api, { communityId }: Bot): Promise<{ id: string }[]> {
  return api.all('community', communityId, 'rosters', 'id')
}

export async function learnedBy(api: Api, bot: Bot): Promise<RosterCopy> {
  await expect.poll(() => rostersOf(api, bot), { interval: 250 }).toHaveLength(1)
  return copyOf(api, (await rostersOf(api, bot))[0]?.id ?? '')
}
