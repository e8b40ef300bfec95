import { isUtf8 } from 'node:buffer'
import { exportBans, exportMembers, exportWords, importBans, importMembers, importWords } from '@reeve/core'
import { z } from 'zod'
import { type FileRequest, fileRoute } from '../file-route.ts'

const query = z.object({
  apply: z.stringbool().default(false).describe('Without it, the import is only previewed.'),
  encoding: z.string().optional().describe('Such as windows-1251, for a file that does not show its own.'),
  dateOrder: z.enum(['DAY_FIRST', 'MONTH_FIRST']).optional().describe('For a file whose own dates do not settle it.'),
})

const IMPORT = { method: 'POST', query, accepts: 'text/csv' } as const
const EXPORT = { method: 'GET', answers: 'text/csv' } as const

function rowsOf(fields: z.ZodRawShape): z.ZodType {
  const error = z.string().nullable().describe('Why it is left out. The other rows still count.')
  return z.object({ rows: z.array(z.object({ ...fields, error })) })
}

function inputOf({
  params,
  query: { apply, ...options },
  body,
  charset,
  idempotencyKey,
}: FileRequest<string, z.output<typeof query>>): object {
  // HTTP clients name UTF-8 or Latin-1 without looking at the file.
  const declared = isUtf8(body) || /^(?:utf-?8|iso-8859-1|us-ascii)$/i.test(charset ?? '') ? undefined : charset
  return { ...params, apply, idempotencyKey, file: { encoding: declared, ...options, bytes: body } }
}

export const LIST_ROUTES = [
  fileRoute({
    ...IMPORT,
    path: '/communities/{communityId}/bans/import',
    name: 'importBans',
    summary: 'Ban those in a file with the columns member, reason and expires',
    answers: rowsOf({ member: z.string(), reason: z.string(), expiresAt: z.iso.datetime().nullable() }),
    run: async (core, actor, request) => ({
      rows: (await importBans(core, actor, inputOf(request))).rows.map(
        ({ member, reason, expiresAt = null, error = null }) => ({ member, reason, expiresAt, error }),
      ),
    }),
  }),
  fileRoute({
    ...IMPORT,
    path: '/groups/{groupId}/members/import',
    name: 'importMembers',
    summary: 'Add those in a file with the column member',
    answers: rowsOf({ member: z.string() }),
    run: async (core, actor, request) => ({
      rows: (await importMembers(core, actor, inputOf(request))).rows.map(({ member, error = null }) => ({
        member,
        error,
      })),
    }),
  }),
  fileRoute({
    ...IMPORT,
    path: '/rules/{ruleId}/words/import',
    name: 'importWords',
    summary: 'Add a file with the columns word and list to a rule on keywords or links',
    answers: rowsOf({ word: z.string(), list: z.enum(['block', 'allow']) }),
    run: async (core, actor, request) => ({
      rows: (await importWords(core, actor, inputOf(request))).rows.map(({ word, allowed, error = null }) => ({
        word,
        list: allowed ? 'allow' : 'block',
        error,
      })),
    }),
  }),
  fileRoute({
    ...EXPORT,
    path: '/communities/{communityId}/bans/export',
    name: 'exportBans',
    summary: "Export the community's own bans in force",
    fileName: 'bans.csv',
    run: (core, actor, { params }) => exportBans(core, actor, params.communityId),
  }),
  fileRoute({
    ...EXPORT,
    path: '/groups/{groupId}/members/export',
    name: 'exportMembers',
    summary: "Export a group's members",
    fileName: 'members.csv',
    run: (core, actor, { params }) => exportMembers(core, actor, params.groupId),
  }),
  fileRoute({
    ...EXPORT,
    path: '/rules/{ruleId}/words/export',
    name: 'exportWords',
    summary: 'Export the lists of a rule on keywords or links',
    fileName: 'words.csv',
    run: (core, actor, { params }) => exportWords(core, actor, params.ruleId),
  }),
]
