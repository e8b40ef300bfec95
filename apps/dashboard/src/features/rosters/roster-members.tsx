import { UserPlus } from 'lucide-react'
import { type ReactNode, use, useState } from 'react'
import { client } from '../../api/client.ts'
import { usePagedQuery } from '../../api/use-paged-query.ts'
import { graphql } from '../../gen/gql.ts'
import type { CsvFileInput, RosterFragment } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { Button } from '../../ui/button.tsx'
import { SearchInput } from '../../ui/controls.tsx'
import { CopyableId } from '../../ui/copy.tsx'
import { count } from '../../ui/count.ts'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { Row } from '../../ui/list.tsx'
import { PagedList } from '../../ui/paged-list.tsx'
import { useDebounced } from '../../ui/use-debounced.ts'
import type { Importer } from '../lists/import-dialog.tsx'
import { ImportButton } from '../lists/list-buttons.tsx'
import { DirectoryContext, nameOf } from '../people/directory.ts'
import { Person } from '../people/person.tsx'
import { AddToRosterDialog, RemoveFromRosterDialog } from './edit-dialogs.tsx'
import { useRosterRights } from './roster.ts'

const MembersOfRoster = graphql(`
  query MembersOfRoster($rosterId: ID!, $search: String, $after: String) {
    roster(id: $rosterId) {
      members(search: $search, after: $after) { nodes { inboxId role addresses bot { name } } pageInfo { hasNextPage endCursor } }
    }
  }
`)

const ImportRosterMembers = graphql(`
  mutation ImportRosterMembers($input: ImportRosterMembersInput!) { importRosterMembers(input: $input) { ...ListImport } }
`)

export function RosterMembers({ roster }: { roster: RosterFragment }): ReactNode {
  const { canEdit } = useRosterRights(roster)
  const [search, setSearch] = useState('')
  const [removing, setRemoving] = useState<string>()
  const variables = { rosterId: roster.id, search: useDebounced(search) }
  const members = usePagedQuery(MembersOfRoster, variables, (result) => result.roster?.members)
  return (
    <DirectoryContext value={[...use(DirectoryContext), ...(members.data ?? [])]}>
      <div className="flex flex-wrap justify-between gap-2">
        <div className="min-w-0 flex-1 basis-44">
          <SearchInput
            label="Find by inbox id or address"
            value={search}
            onChange={(event) => setSearch(event.target.value)}
          />
        </div>
        {canEdit && (
          <div className="flex gap-2">
            <ImportButton importer={importerFor(roster.id)} />
            <DialogButton variant="primary" dialog={(close) => <AddToRosterDialog roster={roster} onClose={close} />}>
              <UserPlus /> Add members
            </DialogButton>
          </div>
        )}
      </div>
      <PagedList
        label="Members"
        query={members}
        empty={<p className="text-soft">Nobody on the roster matches that.</p>}
      >
        {(member) => (
          <Row key={member.inboxId} className="py-1 pr-2">
            <div className="flex min-w-0 flex-1 items-center gap-2">
              <Person id={member.inboxId} copyable />
              {member.role === 'ADMIN' && <Badge label="Admin" />}
            </div>
            <span className="flex items-center gap-1.5 text-soft text-xs max-sm:hidden">
              Inbox <CopyableId what="inbox id" value={member.inboxId} />
            </span>
            {canEdit && (
              <Button
                variant="ghost"
                size="small"
                className={member.role === 'ADMIN' ? 'invisible' : undefined}
                aria-label={`Remove ${nameOf(member)}`}
                onClick={() => setRemoving(member.inboxId)}
              >
                Remove
              </Button>
            )}
          </Row>
        )}
      </PagedList>
      <p role="status" className="text-soft text-xs">
        {count(roster.everyone.totalCount, 'member')}. Anyone can take themselves off by writing /leave to the bot.
      </p>
      {removing && <RemoveFromRosterDialog roster={roster} member={removing} onClose={() => setRemoving(undefined)} />}
    </DirectoryContext>
  )
}

function importerFor(rosterId: string): Importer {
  const run = async (file: CsvFileInput, apply: boolean) =>
    (await client.run(ImportRosterMembers, { input: { rosterId, file, apply } })).importRosterMembers
  return {
    title: 'Import members',
    description: 'A list of wallet addresses or inbox ids, or a table with a column called member. Nobody is removed.',
    action: (amount) => `Add ${count(amount, 'person', 'people')}`,
    preview: (file) => run(file, false),
    apply: (file) => run(file, true),
  }
}
