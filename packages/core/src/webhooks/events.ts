import { z } from 'zod'
import { AUDIT_ACTIONS } from '../audit/actions.ts'

/** The audit log's actions, except that every operation that was asked for tells of its end. */
export const WEBHOOK_EVENTS: readonly string[] = [
  ...AUDIT_ACTIONS.filter((action) => action !== 'operation.finished'),
  'operation.succeeded',
].sort()

const failure = z.object({ code: z.string(), message: z.string() }).nullable()

export const webhookEvent = z.object({
  type: z.string().describe('Such as member.banned.'),
  timestamp: z.iso.datetime().describe('When it happened.'),
  data: z.object({
    communityId: z.string(),
    groupId: z.string().nullable(),
    conversationId: z.string().nullable().describe("The group's XMTP id."),
    actor: z.object({ kind: z.string(), id: z.string(), name: z.string() }),
    summary: z.string().describe('A sentence for people, whose wording may change.'),
    subject: z.string().nullable().describe('The id of the member, case, key or other thing that it is about.'),
    sequence: z.int().nullable().describe("Its entry's place in the audit log, which orders a community's events."),
    member: z.string().optional().describe('The inbox id of the member whom it is about.'),
    addresses: z.array(z.string()).optional().describe("The member's wallet addresses, in lower case."),
    operationId: z.string().optional(),
    kind: z.string().optional().describe("The operation's."),
    status: z.string().optional().describe("The operation's, when this is sent."),
    error: failure.optional(),
    results: z
      .array(z.object({ member: z.string(), error: failure }))
      .optional()
      .describe('The first 100.'),
    cause: z.string().optional().describe('Why protection stopped, or had.'),
    caseId: z.string().optional(),
    text: z.string().nullable().optional().describe("The case's first flagged message, if the webhook includes text."),
  }),
})

export type WebhookEvent = z.output<typeof webhookEvent>
