import type { ReactNode } from 'react'
import { client } from '../../api/client.ts'
import { graphql } from '../../gen/gql.ts'
import { count } from '../../ui/count.ts'
import { useCommunity } from '../communities/community-context.ts'
import type { Importer } from './import-dialog.tsx'
import { ExportButton, ImportButton } from './list-buttons.tsx'

const WordsOfCsv = graphql(`
  query WordsOfCsv($communityId: ID!, $file: CsvFileInput!, $domains: Boolean) {
    wordsOfCsv(communityId: $communityId, file: $file, domains: $domains) { ...ListImport }
  }
`)

const CsvOfWords = graphql(`
  query CsvOfWords($communityId: ID!, $words: [String!]!) { csvOfWords(communityId: $communityId, words: $words) }
`)

interface WordListFilesProps {
  /** In lower case, such as "allowed words". */
  name: string
  words: string[]
  domains?: boolean
  /** `allowed` are the rows that the file marks as exceptions. */
  onImport: (words: string[], allowed: string[]) => void
}

/** For a list in a rule's editor. An import only fills the editor, and saving the rule applies it. */
export function WordListFiles({ name, words, domains = false, onImport }: WordListFilesProps): ReactNode {
  const { id: communityId, may } = useCommunity()
  if (!may('lists.manage')) return null
  const entry = domains ? 'domain' : 'word'
  const importer: Importer = {
    title: `Import ${name}`,
    description: `One on each line, or a table with a column called ${entry}. They join the list, and count once you save the rule.`,
    action: (amount) => `Add ${count(amount, entry)}`,
    preview: async (file) => (await client.run(WordsOfCsv, { communityId, file, domains })).wordsOfCsv,
    async apply(_file, { rows }) {
      const those = (allowed: boolean) =>
        rows.flatMap((row) => (!row.error && row.allowed === allowed && row.word) || [])
      onImport(those(false), those(true))
      return undefined
    },
  }
  const read = async () => (await client.run(CsvOfWords, { communityId, words })).csvOfWords
  return (
    <>
      <ImportButton size="small" importer={importer} />
      <ExportButton size="small" name={name} disabled={words.length === 0} read={read} />
    </>
  )
}
