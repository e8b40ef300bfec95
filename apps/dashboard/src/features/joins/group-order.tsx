import { X } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button } from '../../ui/button.tsx'
import { Select } from '../../ui/controls.tsx'
import { Field } from '../../ui/field.tsx'
import { List, Row } from '../../ui/list.tsx'
import { findGroups, groupName } from '../groups/group-words.ts'

interface GroupOrderProps {
  groups: readonly { id: string; name: string }[]
  value: string[]
  onChange: (ids: string[]) => void
}

export function GroupOrder({ groups, value, onChange }: GroupOrderProps): ReactNode {
  const others = findGroups(groups, '').filter(({ id }) => !value.includes(id))
  const chosen = value.flatMap((id) => groups.find((group) => group.id === id) ?? [])
  return (
    <div className="space-y-2">
      <Field label="Groups" hint="People go into the first. When it is full, they overflow into the next.">
        <Select value="" onChange={(event) => onChange([...value, event.target.value])}>
          <option value="" disabled>
            {others.length === 0 ? 'There are no more groups' : 'Add a group…'}
          </option>
          {others.map((group) => (
            <option key={group.id} value={group.id}>
              {groupName(group)}
            </option>
          ))}
        </Select>
      </Field>
      {chosen.length > 0 && (
        <List label="Chosen groups">
          {chosen.map((group, index) => (
            <Row key={group.id} className="min-h-9 py-1">
              <span className="text-soft tabular-nums">{index + 1}.</span>
              <bdi className="flex-1 truncate">{groupName(group)}</bdi>
              <Button
                variant="ghost"
                size="icon"
                aria-label={`Leave out ${groupName(group)}`}
                onClick={() => onChange(value.filter((id) => id !== group.id))}
              >
                <X />
              </Button>
            </Row>
          ))}
        </List>
      )}
    </div>
  )
}
