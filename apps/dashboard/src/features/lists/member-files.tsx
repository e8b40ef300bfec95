import type { ReactNode } from 'react'
import { client } from '../../api/client.ts'
import { graphql } from '../../gen/gql.ts'
import type { CsvFileInput } from '../../gen/graphql.ts'
import { count } from '../../ui/count.ts'
import { useCommunity } from '../communities/community-context.ts'
import type { Importer } from './import-dialog.tsx'
import { ExportButton, ImportButton } from './list-buttons.tsx'

const ImportMembers = graphql(`
  mutation ImportMembers($input: ImportMembersInput!) { importMembers(input: $input) { ...ListImport } }
`)

const MembersCsv = graphql(`
  query MembersCsv($groupId: ID!) { group(id: $groupId) { membersCsv } }
`)

export function MemberFiles({ groupId, canAdd }: { groupId: string; canAdd: boolean }): ReactNode {
  if (!useCommunity().may('lists.manage')) return null
  const run = async (file: CsvFileInput, apply: boolean) =>
    (await client.run(ImportMembers, { input: { groupId, file, apply } })).importMembers
  const importer: Importer = {
    title: 'Import members',
    description:
      'A list of wallet addresses or inbox ids, or a table with a column called member. Nobody is removed, and no role changes.',
    action: (amount) => `Import ${count(amount, 'row')}`,
    preview: (file) => run(file, false),
    apply: (file) => run(file, true),
  }
  return (
    <>
      <ImportButton importer={importer} disabled={!canAdd} />
      <ExportButton name="members" read={async () => (await client.run(MembersCsv, { groupId })).group?.membersCsv} />
    </>
  )
}
