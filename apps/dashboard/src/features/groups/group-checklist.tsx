import { type ReactNode, useState } from 'react'
import { Button } from '../../ui/button.tsx'
import { SearchInput } from '../../ui/controls.tsx'
import { List } from '../../ui/list.tsx'
import { findGroups, groupName } from './group-words.ts'

interface GroupChecklistProps {
  groups: readonly { id: string; name: string; note?: string }[]
  empty: string
  chosen: ReadonlySet<string>
  onChange: (chosen: ReadonlySet<string>) => void
}

export function GroupChecklist({ groups, empty, chosen, onChange }: GroupChecklistProps): ReactNode {
  const [search, setSearch] = useState('')
  if (groups.length === 0) return <p className="text-soft">{empty}</p>
  const found = findGroups(groups, search)
  const foundIds = new Set(found.map(({ id }) => id))
  const allChosen = found.length > 0 && foundIds.isSubsetOf(chosen)
  const choose = (ids: Set<string>, wanted: boolean) => onChange(wanted ? chosen.union(ids) : chosen.difference(ids))
  return (
    <div className="space-y-3">
      <div className="flex justify-between gap-3">
        <SearchInput
          label="Search groups"
          autoFocus
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
        <Button disabled={found.length === 0} onClick={() => choose(foundIds, !allChosen)}>
          {allChosen ? 'Clear' : 'Select'} all {found.length.toLocaleString('en')}
        </Button>
      </div>
      {found.length === 0 ? (
        <p className="text-soft">No group has “{search.trim()}” in its name.</p>
      ) : (
        <List label="Groups">
          {found.map((group) => (
            <li key={group.id}>
              <label className="flex cursor-pointer items-center gap-2.5 px-3 py-2.5 hover:bg-wash">
                <input
                  type="checkbox"
                  className="size-4 shrink-0 accent-ink"
                  checked={chosen.has(group.id)}
                  onChange={(event) => choose(new Set([group.id]), event.target.checked)}
                />
                <bdi className="flex-1 truncate font-medium">{groupName(group)}</bdi>
                {group.note && <span className="max-w-1/2 truncate text-soft text-xs">{group.note}</span>}
              </label>
            </li>
          ))}
        </List>
      )}
    </div>
  )
}
