import { type ReactNode, useState } from 'react'
import { Checkbox } from '../../ui/checkbox.tsx'
import { SearchInput, Select } from '../../ui/controls.tsx'
import { count } from '../../ui/count.ts'
import { Field } from '../../ui/field.tsx'
import { groupName } from '../groups/group-words.ts'

/** The ids of the groups that were picked, or null for all. */
export type Scope = string[] | null

interface GroupScopeProps {
  groups: readonly { id: string; name: string }[]
  /** What "all" means here. */
  allLabel: string
  value: Scope
  onChange: (scope: Scope) => void
}

const SEARCHABLE_FROM = 7

export function inScope<Group extends { id: string }>(groups: readonly Group[], scope: Scope): Group[] {
  return groups.filter(({ id }) => !scope || scope.includes(id))
}

export function GroupScope({ groups, allLabel, value, onChange }: GroupScopeProps): ReactNode {
  const [search, setSearch] = useState('')
  const shown = groups.filter((group) => groupName(group).toLowerCase().includes(search.trim().toLowerCase()))
  return (
    <div className="space-y-2">
      <Field label="In which groups?" corner={count(inScope(groups, value).length, 'group')}>
        <Select value={value ? 'some' : 'all'} onChange={(event) => onChange(event.target.value === 'all' ? null : [])}>
          <option value="all">{allLabel}</option>
          <option value="some">Only those I pick…</option>
        </Select>
      </Field>
      {value && groups.length >= SEARCHABLE_FROM && (
        <SearchInput label="Find a group" value={search} onChange={(event) => setSearch(event.target.value)} />
      )}
      {value && (
        <fieldset
          aria-label="Groups"
          className="max-h-44 min-w-0 divide-y overflow-y-auto rounded-lg border border-edge"
        >
          {shown.map((group) => (
            <Checkbox
              key={group.id}
              label={<bdi className="truncate font-normal">{groupName(group)}</bdi>}
              className="px-3 py-2 hover:bg-wash"
              checked={value.includes(group.id)}
              onChange={(on) => onChange(on ? [...value, group.id] : value.filter((id) => id !== group.id))}
            />
          ))}
          {shown.length === 0 && <p className="px-3 py-2 text-soft">No groups match.</p>}
        </fieldset>
      )}
    </div>
  )
}
