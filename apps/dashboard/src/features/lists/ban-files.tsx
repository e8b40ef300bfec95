import type { ReactNode } from 'react'
import { client } from '../../api/client.ts'
import { graphql } from '../../gen/gql.ts'
import type { CsvFileInput } from '../../gen/graphql.ts'
import { count } from '../../ui/count.ts'
import { useCommunity } from '../communities/community-context.ts'
import type { Importer } from './import-dialog.tsx'
import { ExportButton, ImportButton } from './list-buttons.tsx'

const ImportBans = graphql(`
  mutation ImportBans($input: ImportBansInput!) { importBans(input: $input) { ...ListImport } }
`)

const BansCsv = graphql(`
  query BansCsv($communityId: ID!) { community(id: $communityId) { bansCsv } }
`)

export function BanFiles(): ReactNode {
  const { id: communityId, may } = useCommunity()
  if (!may('lists.manage')) return null
  const run = async (file: CsvFileInput, apply: boolean) =>
    (await client.run(ImportBans, { input: { communityId, file, apply } })).importBans
  const importer: Importer = {
    title: 'Import bans',
    description: 'A list of wallet addresses or inbox ids, or a table with the columns member, reason and expires.',
    action: (amount) => `Ban ${count(amount, 'person', 'people')}`,
    preview: (file) => run(file, false),
    apply: (file) => run(file, true),
  }
  return (
    <>
      <ImportButton importer={importer} />
      <ExportButton name="bans" read={async () => (await client.run(BansCsv, { communityId })).community?.bansCsv} />
    </>
  )
}
