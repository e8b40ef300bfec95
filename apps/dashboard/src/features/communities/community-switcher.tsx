import { Check, ChevronsUpDown, Plus } from 'lucide-react'
import { useRouter } from 'next/navigation'
import { type ReactNode, useState } from 'react'
import { Button } from '../../ui/button.tsx'
import { Initial } from '../../ui/initial.tsx'
import { Menu, MenuItem, MenuSeparator } from '../../ui/menu.tsx'
import { type Community, useCommunity } from './community-context.ts'
import { CreateCommunityDialog } from './create-community-dialog.tsx'

export function CommunitySwitcher(props: { communities: readonly Community[]; canCreate: boolean }): ReactNode {
  const current = useCommunity()
  const router = useRouter()
  const [creating, setCreating] = useState(false)

  function enter(id: string): void {
    current.choose(id)
    router.push('/')
  }

  const trigger = (
    <Button
      variant="ghost"
      aria-label={`Community: ${current.name}`}
      className="min-w-0 shrink gap-2 px-1.5 text-ink md:w-full"
    >
      <Initial name={current.name} />
      <span className="flex-1 truncate text-left">{current.name}</span>
      <ChevronsUpDown className="size-3.5 text-soft" />
    </Button>
  )
  return (
    <>
      <Menu trigger={trigger}>
        {props.communities.map(({ id, name }) => (
          <MenuItem key={id} textValue={name} onSelect={() => enter(id)}>
            <Initial name={name} />
            <span className="flex-1 truncate">{name}</span>
            {id === current.id && <Check />}
          </MenuItem>
        ))}
        {props.canCreate && (
          <>
            <MenuSeparator />
            <MenuItem onSelect={() => setCreating(true)}>
              <Plus className="mx-0.5 text-soft" />
              New community
            </MenuItem>
          </>
        )}
      </Menu>
      {creating && <CreateCommunityDialog onCreated={enter} onClose={() => setCreating(false)} />}
    </>
  )
}
