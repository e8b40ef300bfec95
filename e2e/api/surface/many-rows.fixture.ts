import type { Api } from '../../api.fixture.ts'
import type { World } from './world.fixture.ts'

export const ROWS = 4

/** Rows that each point at other things, so that a lookup for each row would show. */
export async function addRows(api: Api, { bot: { communityId, id: firstBotId }, values }: World): Promise<void> {
  const { member, trigger, url } = values
  const make = async (name: string, input: object) => (await api.mutate<{ id: string }>(name, input)).id

  for (let row = 0; row < ROWS; row++) {
    const name = `Row ${row}`
    const botId = await make('createBot', { communityId, name })
    await api.perform('setStandbyBot', { botId, standbyBotId: firstBotId })
    const { id: groupId } = (await api.perform('createGroup', { botId, name })).group
    const templateId = await make('createTemplate', { communityId, name })
    await make('attachTemplate', { templateId, groupIds: [groupId] })
    await make('createRule', { communityId, name, trigger, actions: ['FLAG'], groupIds: [groupId] })
    await make('imposeSanction', { communityId, kind: 'WARN', member, groupId, reason: name })
    await make('createRoster', { botId, name })
    await make('createInviteCode', { communityId, name, groupIds: [groupId] })
    await make('createWebhook', { communityId, url, events: ['template.created'] })
  }
}
