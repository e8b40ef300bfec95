import { randomBytes, randomUUID } from 'node:crypto'
import type { RunningReeve } from '@reeve/testkit'
import type { Api } from '../../api.fixture.ts'
import { sql } from '../../stack.fixture.ts'
import type { World } from './world.fixture.ts'

export const ROWS = 4

/** Rows that each point at other things, so that a lookup for each row would show. */
export async function addRows(
  reeve: RunningReeve,
  api: Api,
  { bot: { communityId, id: firstBotId }, values }: World,
  rows: number[],
): Promise<void> {
  const { member, trigger, url } = values
  const make = async (name: string, input: object) => (await api.mutate<{ id: string }>(name, input)).id

  for (const row of rows) {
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

    const [caseId, peer] = [randomUUID(), randomBytes(32).toString('hex')]
    await sql(
      reeve,
      `INSERT INTO "Case" (id, "communityId", "groupId", source, observed, "subjectInboxId", title, "flagCount")
         VALUES ('${caseId}', '${communityId}', '${groupId}', 'RULE', false, '${member}', '${name}', 2);
       INSERT INTO "CaseFlag" (id, "caseId", trigger) SELECT gen_random_uuid(), '${caseId}', '${name}' FROM generate_series(1, 2);
       INSERT INTO "Thread" (id, "communityId", "botId", "dmId", "peerInboxId")
         VALUES ('${randomUUID()}', '${communityId}', '${botId}', 'dm:${peer}', '${peer}')`,
    )
  }
}
