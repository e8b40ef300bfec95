import { UserPlus } from 'lucide-react'
import type { ReactNode } from 'react'
import { client } from '../../api/client.ts'
import { useTableQuery } from '../../api/use-table-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { CsvFileInput, MembersOfRosterQuery, RosterFragment } from '../../gen/graphql.ts'
import { Button } from '../../ui/button.tsx'
import { CopyableId } from '../../ui/copy.tsx'
import { count } from '../../ui/count.ts'
import { DialogButton } from '../../ui/dialog-button.tsx'
import type { Column } from '../../ui/table/column.tsx'
import { NoMatch } from '../../ui/table/no-match.tsx'
import { Table } from '../../ui/table/table.tsx'
import { Toolbar } from '../../ui/table/toolbar.tsx'
import { useFilters } from '../../ui/table/view.ts'
import { useDialog } from '../../ui/use-dialog.ts'
import type { Importer } from '../lists/import-dialog.tsx'
import { ImportButton } from '../lists/list-buttons.tsx'
import { RoleLabel } from '../members/role-label.tsx'
import { Person } from '../people/person.tsx'
import { AddToRosterDialog, RemoveFromRosterDialog } from './edit-dialogs.tsx'
import { useRosterRights } from './roster.ts'

const MembersOfRoster = graphql(`
  query MembersOfRoster($rosterId: ID!, $search: String, $after: String) {
    roster(id: $rosterId) {
      members(search: $search, after: $after) { nodes { inboxId role } pageInfo { hasNextPage endCursor } totalCount }
    }
  }
`)

const ImportRosterMembers = graphql(`
  mutation ImportRosterMembers($input: ImportRosterMembersInput!) { importRosterMembers(input: $input) { ...ListImport } }
`)

type Listed = NonNullable<MembersOfRosterQuery['roster']>['members']['nodes'][number]

const COLUMNS: Column<Listed>[] = [
  { title: 'Name', cell: ({ inboxId }) => <Person id={inboxId} copyable /> },
  { title: 'Role', width: 'w-24', cell: ({ role }) => <RoleLabel role={role} /> },
  { title: 'Inbox id', width: 'w-40', cell: ({ inboxId }) => <CopyableId what="inbox id" value={inboxId} /> },
]

export function RosterMembers({ roster }: { roster: RosterFragment }): ReactNode {
  const { canEdit } = useRosterRights(roster)
  const variables = { rosterId: roster.id, ...useFilters([]).variables }
  const query = useTableQuery(MembersOfRoster, variables, (result) => result.roster?.members)
  const [dialog, open] = useDialog()
  const remove = ({ inboxId, role }: Listed): ReactNode =>
    role !== 'ADMIN' && (
      <Button
        variant="ghost"
        size="small"
        onClick={() => open((close) => <RemoveFromRosterDialog roster={roster} member={inboxId} onClose={close} />)}
      >
        Remove
      </Button>
    )
  return (
    <>
      <Toolbar search="Find by inbox id or address">
        {canEdit && <ImportButton importer={importerFor(roster.id)} />}
        {canEdit && (
          <DialogButton variant="primary" dialog={(close) => <AddToRosterDialog roster={roster} onClose={close} />}>
            <UserPlus /> Add members
          </DialogButton>
        )}
      </Toolbar>
      <Table
        label="Members"
        query={query}
        columns={COLUMNS}
        keyOf={({ inboxId }) => inboxId}
        action={canEdit && remove}
        empty={<NoMatch title="Nobody on the roster matches">Search by inbox id or address.</NoMatch>}
      />
      <p className="text-soft text-xs">Anyone can take themselves off by writing /leave to the bot.</p>
      {dialog}
    </>
  )
}

function importerFor(rosterId: string): Importer {
  const run = async (file: CsvFileInput, apply: boolean) =>
    (await client.run(ImportRosterMembers, { input: { rosterId, file, apply } })).importRosterMembers
  return {
    title: 'Import members',
    description: 'A list of wallet addresses or inbox ids, or a table with a column called member. Nobody is removed.',
    action: (amount) => `Import ${count(amount, 'row')}`,
    preview: (file) => run(file, false),
    apply: (file) => run(file, true),
  }
}
