import { Ellipsis } from 'lucide-react'
import type { ReactNode } from 'react'
import type { MemberFragment } from '../../gen/graphql.ts'
import { Badge } from '../../ui/badge.tsx'
import { Button } from '../../ui/button.tsx'
import { CopyableId } from '../../ui/copy.tsx'
import { count } from '../../ui/count.ts'
import { Row } from '../../ui/list.tsx'
import { Menu, MenuItem } from '../../ui/menu.tsx'
import { nameOf } from '../people/directory.ts'
import { Person } from '../people/person.tsx'
import { type Moderation, ModerationItems } from '../sanctions/moderation-menu.tsx'
import { ROLES } from './roles.ts'

interface MemberRowProps {
  member: MemberFragment
  canChangeRole: boolean
  canRemove: boolean
  onChangeRole: () => void
  onRemove: () => void
  onModerate: (choice: Moderation) => void
}

export function MemberRow({
  member,
  canChangeRole,
  canRemove,
  onChangeRole,
  onRemove,
  onModerate,
}: MemberRowProps): ReactNode {
  const { inboxId, role, devices } = member
  const actions = (
    <Button
      variant="ghost"
      size="icon"
      disabled={!canChangeRole && !canRemove}
      aria-label={`Actions for ${nameOf(member)}`}
    >
      <Ellipsis />
    </Button>
  )
  return (
    <Row className="py-1 pr-2">
      <div className="flex min-w-0 flex-1 items-center gap-2">
        <Person id={inboxId} copyable />
        {role !== 'MEMBER' && <Badge tone={role === 'SUPER_ADMIN' ? 'accent' : 'neutral'} label={ROLES[role].title} />}
        {devices === 0 && <Badge tone="warn" label="No device" />}
      </div>
      <span className="flex items-center gap-1.5 text-soft text-xs max-sm:hidden">
        Inbox <CopyableId what="inbox id" value={inboxId} />
      </span>
      <span className="w-16 text-right text-soft text-xs max-sm:hidden">{devices > 0 && count(devices, 'device')}</span>
      <Menu trigger={actions} align="end">
        <MenuItem disabled={!canChangeRole} onSelect={onChangeRole}>
          Change role
        </MenuItem>
        <MenuItem danger disabled={!canRemove} onSelect={onRemove}>
          Remove from group
        </MenuItem>
        {!member.bot && <ModerationItems onChoose={onModerate} />}
      </Menu>
    </Row>
  )
}
