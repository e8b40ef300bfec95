import { TRIGGERS } from '@reeve/rules'
import { z } from 'zod'
import type { Actor } from '../access/actor.ts'
import { authorise } from '../access/permissions.ts'
import { appendAudit } from '../audit/append.ts'
import type { Core } from '../core.ts'
import { type CsvFile, csvFile, MAX_ROWS, readWordList, writeCsv } from '../csv/index.ts'
import { found, ReeveError } from '../errors.ts'
import { namedCommunity } from '../fleet/subjects.ts'
import { withDefault } from '../input/fields.ts'
import { runOnce } from '../input/idempotency.ts'
import { parseInput } from '../input/parse.ts'
import { lockRules } from '../rules/edit-rule.ts'
import { namedRule, type Rule, storedTrigger, triggerColumn } from '../rules/rules.ts'
import { auditExport, type ImportedRow, importInput, type ListImport } from './list-import.ts'

const ENTRIES = {
  word: TRIGGERS.keywords.settings.shape.words.element,
  domain: TRIGGERS.links.settings.shape.deny.unwrap().element,
}

const strings = z.array(z.string())

interface Lists {
  block: string[]
  allow: string[]
}

/** The file's words join the rule's own. None is taken away. */
export async function importWords(core: Core, actor: Actor, input: unknown): Promise<ListImport> {
  const { id, communityId, name, trigger } = await namedRule(core, actor, input)
  authorise(actor, 'lists.manage', communityId)
  authorise(actor, 'rules.manage', communityId)
  const { file, apply, idempotencyKey } = parseInput(importInput, input)
  const { rows, notes } = readEntries(file, trigger.kind === 'links' ? 'domain' : 'word')
  let result = joined(listsOf(trigger), rows)
  if (!apply) return { rows: result.rows, notes }

  await runOnce(core, actor, {
    ...{ name: 'importWords', input: { id, rows, idempotencyKey }, resultId: id },
    prepare: async () => async (tx) => {
      await lockRules(tx, communityId)
      const now = storedTrigger(found(await tx.rule.findUnique({ where: { id } }), 'rule').trigger)
      result = joined(listsOf(now), rows)
      if (result.added === 0) return
      await tx.rule.updateMany({
        where: { id },
        data: { trigger: triggerColumn(withLists(now, result.lists)), version: { increment: 1 } },
      })
      const summary = `Imported a list into the rule "${name}". New entries: ${result.added}.`
      await appendAudit(core, tx, communityId, [{ author: actor, action: 'rule.updated', subject: id, summary }])
    },
  })
  return { rows: result.rows, notes }
}

export async function exportWords(core: Core, actor: Actor, ruleId: string): Promise<string> {
  const { communityId, name, trigger } = await namedRule(core, actor, { ruleId })
  authorise(actor, 'lists.manage', communityId)
  const rows = Object.entries(listsOf(trigger)).flatMap(([list, words]) => words.map((word: string) => [word, list]))
  await auditExport(core, actor, { communityId, subject: ruleId }, `the lists of the rule "${name}"`)
  return writeCsv(['word', 'list'], rows)
}

/** For a rule that is being drafted. It changes nothing. */
export async function wordsOfCsv(core: Core, actor: Actor, input: unknown): Promise<ListImport> {
  authorise(actor, 'lists.manage', (await namedCommunity(core, actor, input)).communityId)
  const { file, domains } = parseInput(z.object({ file: csvFile, domains: withDefault(z.boolean(), false) }), input)
  const { rows, notes } = readEntries(file, domains ? 'domain' : 'word')
  return { rows: joined({ block: [], allow: [] }, rows).rows, notes }
}

export async function csvOfWords(core: Core, actor: Actor, input: unknown): Promise<string> {
  authorise(actor, 'lists.manage', (await namedCommunity(core, actor, input)).communityId)
  const { words } = parseInput(z.object({ words: strings.max(MAX_ROWS, 'takes at most 10,000') }), input)
  return writeCsv(
    ['word'],
    words.map((word) => [word]),
  )
}

function readEntries(file: CsvFile, entry: keyof typeof ENTRIES): ListImport {
  const { rows, notes } = readWordList(file)
  return { notes, rows: rows.map((row) => ({ ...row, error: row.error ?? faultIn(ENTRIES[entry], entry, row.word) })) }
}

function faultIn(schema: z.ZodType, what: string, value: unknown): string | undefined {
  const [issue] = schema.safeParse(value).error?.issues ?? []
  return issue && `${issue.message.startsWith('"') ? '' : `The ${what} `}${issue.message}.`
}

function joined(before: Lists, given: ImportedRow[]): { lists: Lists; rows: ImportedRow[]; added: number } {
  const [block, allow] = [new Set(before.block), new Set(before.allow)]
  const held = block.size + allow.size
  const rows = given.map((row) => {
    const list = row.allowed ? allow : block
    if (row.error || !row.word || list.has(row.word)) return row
    if (list.size >= MAX_ROWS) return { ...row, error: 'The list is full: it takes at most 10,000 entries.' }
    list.add(row.word)
    return row
  })
  return { lists: { block: [...block], allow: [...allow] }, rows, added: block.size + allow.size - held }
}

function blockSettingOf({ kind }: Rule['trigger']): string {
  if (kind === 'keywords' || kind === 'links') return kind === 'links' ? 'deny' : 'words'
  throw new ReeveError('BAD_INPUT', 'Only a rule on keywords or links has a list of words.')
}

function listsOf(trigger: Rule['trigger']): Lists {
  const { [blockSettingOf(trigger)]: block, allow } = trigger.settings
  return { block: strings.parse(block), allow: strings.parse(allow) }
}

function withLists(trigger: Rule['trigger'], { block, allow }: Lists): Rule['trigger'] {
  return { ...trigger, settings: { ...trigger.settings, [blockSettingOf(trigger)]: block, allow } }
}
