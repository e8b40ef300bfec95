import { Ellipsis } from 'lucide-react'
import type { ReactNode } from 'react'
import { Button } from './button.tsx'
import { Menu } from './menu.tsx'

export function RowMenu({
  about,
  disabled,
  children,
}: {
  about: string
  disabled?: boolean
  children: ReactNode
}): ReactNode {
  const trigger = (
    <Button variant="ghost" size="icon" disabled={disabled} aria-label={`Actions for ${about}`}>
      <Ellipsis />
    </Button>
  )
  return (
    <Menu trigger={trigger} align="end">
      {children}
    </Menu>
  )
}
