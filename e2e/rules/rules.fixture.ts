import type { Member } from '@reeve/testkit'
import { expect } from 'vitest'
import type { Api, Bot, Group } from '../api.fixture.ts'
import { sql } from '../stack.fixture.ts'

type Reeve = { databaseUrl: string }

export const SCAM = { keywords: { words: ['scam'] } }

export function createRule(api: Api, { communityId }: Bot, terms: object = {}): Promise<{ id: string }> {
  return api.mutate('createRule', { communityId, name: 'No scams', trigger: SCAM, actions: ['FLAG'], ...terms })
}

export async function hitsOf(api: Api, { id }: { id: string }): Promise<number> {
  return (await api.read<{ hits: { lastDay: number } }>('rule', id, 'hits { lastDay }')).hits.lastDay
}

/** A message is stored and screened in one transaction, so after this the rules have had their say on it. */
export async function screened(api: Api, group: Pick<Group, 'id'>, sending: string | Promise<string>): Promise<string> {
  const id = await sending
  await expect.poll(async () => (await api.messages(group)).some(({ messageId }) => messageId === id)).toBe(true)
  return id
}

export async function deletedFor(member: Member, group: Pick<Group, 'conversationId'>): Promise<string[]> {
  const messages = await member.in(group.conversationId).messages()
  return messages.filter(({ deleted }) => deleted === 'by-admin').map(({ id }) => id)
}

/** Their kinds, sorted. */
export async function sanctionsIn(reeve: Reeve, { communityId }: Bot): Promise<string[]> {
  const rows = await sql<{ kind: string }>(reeve, 'SELECT kind FROM "Sanction" WHERE "communityId" = $1', [communityId])
  return rows.map(({ kind }) => kind).sort()
}

export function flagsIn(reeve: Reeve, { communityId }: Bot) {
  return sql<{ trigger: string; subject: string; observed: boolean }>(
    reeve,
    `SELECT trigger, "subjectInboxId" AS subject, observed FROM "CaseFlag" f JOIN "Case" c ON c.id = "caseId"
     WHERE "communityId" = $1 ORDER BY f.id`,
    [communityId],
  )
}
