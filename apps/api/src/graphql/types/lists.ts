import type { InputFieldMap } from '@pothos/core'
import {
  csvOfWords,
  exportBans,
  exportMembers,
  exportWords,
  type ImportedRow,
  importBans,
  importMembers,
  importWords,
  type ListImport,
  wordsOfCsv,
} from '@reeve/core'
import { builder, type InputFields } from '../builder.ts'
import { mutation } from '../mutation.ts'
import { CommunityRef, GroupRef, OperationRef } from '../refs.ts'
import { RuleRef } from './rules/rules.ts'

const DateOrder = builder.enumType('DateOrder', {
  description: 'How to read 03/04/2027.',
  values: ['DAY_FIRST', 'MONTH_FIRST'] as const,
})

const CsvFileInput = builder.inputType('CsvFileInput', {
  description: 'A CSV file or a bare list, as it was saved.',
  fields: (t) => ({
    base64: t.string({ description: 'Its bytes.' }),
    encoding: t.string({
      required: false,
      description: 'Such as windows-1251, for a file that does not show its own.',
    }),
    dateOrder: t.field({
      type: DateOrder,
      required: false,
      description: 'For a file whose own dates do not settle it.',
    }),
  }),
})

const ImportedRowRef = builder.objectRef<ImportedRow>('ImportedRow').implement({
  description: 'One entry of an imported file, with the fields of its kind of list.',
  fields: (t) => ({
    line: t.exposeInt('line', { description: 'Where it begins in the file, from 1.' }),
    member: t.exposeString('member', { nullable: true }),
    reason: t.exposeString('reason', { nullable: true }),
    expiresAt: t.expose('expiresAt', { type: 'DateTime', nullable: true }),
    word: t.exposeString('word', { nullable: true }),
    allowed: t.exposeBoolean('allowed', { nullable: true, description: "The word is one of the rule's exceptions." }),
    error: t.exposeString('error', { nullable: true, description: 'Why it is left out. The other rows still count.' }),
  }),
})

export const ListImportRef = builder.objectRef<ListImport>('ListImport').implement({
  description: 'What an import would do, or did.',
  fields: (t) => ({
    rows: t.expose('rows', { type: [ImportedRowRef], description: "In the file's order." }),
    notes: t.exposeStringList('notes', { description: 'What was inferred or ignored, for a person to check.' }),
    operation: t.expose('operation', {
      type: OperationRef,
      nullable: true,
      description:
        'What carries it out on the network. Null for a preview and for words; of several batches, the last.',
    }),
  }),
})

export function fileFields(t: InputFields): InputFieldMap {
  return {
    file: t.field({ type: CsvFileInput }),
    apply: t.boolean({
      required: false,
      defaultValue: false,
      description: 'Without it, the import is only previewed.',
    }),
  }
}

mutation('importBans', {
  description:
    'Bans those in a file with the columns member, reason and expires, in batches of 2,000. At most 10,000 rows.',
  input: (t) => ({ communityId: t.id(), ...fileFields(t) }),
  returns: ListImportRef,
  run: importBans,
})

mutation('importMembers', {
  description: 'Adds those in a file with the column member. Nobody is removed, and no role changes.',
  input: (t) => ({ groupId: t.id(), ...fileFields(t) }),
  returns: ListImportRef,
  run: importMembers,
})

mutation('importWords', {
  description: 'Adds a file with the columns word and list (block or allow) to a rule on keywords or links.',
  input: (t) => ({ ruleId: t.id(), ...fileFields(t) }),
  returns: ListImportRef,
  run: importWords,
})

builder.objectField(CommunityRef, 'bansCsv', (t) =>
  t.string({
    description: 'Its own bans in force, as a file. For admins, and audited.',
    resolve: ({ id }, _args, { core, actor }) => exportBans(core, actor, id),
  }),
)

builder.objectField(GroupRef, 'membersCsv', (t) =>
  t.string({
    description: 'Its members, as a file. For admins, and audited.',
    resolve: ({ id }, _args, { core, actor }) => exportMembers(core, actor, id),
  }),
)

builder.objectField(RuleRef, 'wordsCsv', (t) =>
  t.string({
    description: 'The lists of a rule on keywords or links, as a file. For admins, and audited.',
    resolve: ({ id }, _args, { core, actor }) => exportWords(core, actor, id),
  }),
)

builder.queryFields((t) => ({
  wordsOfCsv: t.field({
    description: 'Reads a file of words or domains for a rule that is being drafted.',
    type: ListImportRef,
    args: { communityId: t.arg.id(), file: t.arg({ type: CsvFileInput }), domains: t.arg.boolean({ required: false }) },
    resolve: (_root, args, { core, actor }) => wordsOfCsv(core, actor, args),
  }),
  csvOfWords: t.string({
    description: 'Writes the words or domains of a draft as a file.',
    args: { communityId: t.arg.id(), words: t.arg.stringList() },
    resolve: (_root, args, { core, actor }) => csvOfWords(core, actor, args),
  }),
}))
