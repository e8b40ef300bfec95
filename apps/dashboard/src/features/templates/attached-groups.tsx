import { MessagesSquare, Plus } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { useEveryNode } from '../../api/use-every-node.ts'
import { graphql } from '../../gen/gql.ts'
import type { AttachedGroupFragment, TemplateFragment } from '../../gen/graphql.ts'
import { Button } from '../../ui/button.tsx'
import { SearchInput } from '../../ui/controls.tsx'
import { count } from '../../ui/count.ts'
import { DialogButton } from '../../ui/dialog-button.tsx'
import { Empty } from '../../ui/empty.tsx'
import { List } from '../../ui/list.tsx'
import { Loaded } from '../../ui/loaded.tsx'
import { useCommunity } from '../communities/community-context.ts'
import { findGroups } from '../groups/group-words.ts'
import { AttachDialog, DetachDialog } from './attach-dialogs.tsx'
import { AttachedGroupRow } from './attached-group-row.tsx'
import { STANDINGS, standingOf } from './standing.ts'

const PAGE_SIZE = 20

const GroupsOfTemplate = graphql(`
  query GroupsOfTemplate($id: ID!, $after: String) {
    template(id: $id) { groups(first: 100, after: $after) { nodes { ...AttachedGroup } pageInfo { hasNextPage endCursor } } }
  }
`)

export function AttachedGroups({ template: { id, groups } }: { template: TemplateFragment }): ReactNode {
  const [search, setSearch] = useState('')
  // All of them, since the one that has drifted may be the last of 500.
  const query = useEveryNode(GroupsOfTemplate, { id }, ({ template }) => template?.groups, { live: true })
  return (
    <>
      <div className="flex flex-wrap items-center justify-between gap-2">
        <div className="min-w-0 flex-1 basis-44">
          <SearchInput label="Find a group" value={search} onChange={(event) => setSearch(event.target.value)} />
        </div>
        {useCommunity().canManage && (
          <div className="flex gap-2">
            <DialogButton dialog={(close) => <AttachDialog templateId={id} onClose={close} />}>
              <Plus /> Attach groups
            </DialogButton>
            <DialogButton
              disabled={groups.totalCount === 0}
              dialog={(close) => <DetachDialog templateId={id} onClose={close} />}
            >
              Detach
            </DialogButton>
          </div>
        )}
      </div>
      <Loaded query={query}>
        {(attached) =>
          attached.length > 0 ? (
            <ByStanding groups={findGroups(attached, search)} />
          ) : (
            <Empty icon={MessagesSquare} title="No groups attached">
              Attach the groups that this template is for. You see what would change before you apply it.
            </Empty>
          )
        }
      </Loaded>
    </>
  )
}

function ByStanding({ groups }: { groups: readonly AttachedGroupFragment[] }) {
  const [shown, setShown] = useState(PAGE_SIZE)
  if (groups.length === 0) return <p className="text-soft">No attached group has that in its name.</p>
  const standings = Object.values(STANDINGS)
    .map((standing) => ({ ...standing, members: groups.filter((group) => standingOf(group) === standing) }))
    .filter(({ members }) => members.length > 0)
  return (
    <div className="space-y-2">
      <p role="status" className="text-soft">
        {count(groups.length, 'group')}:{' '}
        {standings.map(({ label, members }) => `${members.length} ${label.toLowerCase()}`).join(' · ')}
      </p>
      <List label="Attached groups">
        {standings
          .flatMap(({ members }) => members)
          .slice(0, shown)
          .map((group) => (
            <AttachedGroupRow key={group.id} group={group} />
          ))}
      </List>
      {shown < groups.length && (
        <Button className="mx-auto flex" onClick={() => setShown(shown + 4 * PAGE_SIZE)}>
          Show more
        </Button>
      )}
    </div>
  )
}
