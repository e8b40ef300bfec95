import { DropdownMenu } from 'radix-ui'
import type { ReactElement, ReactNode } from 'react'

interface MenuProps {
  trigger: ReactElement
  align?: 'start' | 'end'
  children: ReactNode
}

export function Menu({ trigger, align = 'start', children }: MenuProps): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          align={align}
          sideOffset={4}
          collisionPadding={8}
          className="z-30 max-h-(--radix-dropdown-menu-content-available-height) min-w-52 max-w-72 overflow-y-auto rounded-lg border bg-raised p-1 shadow-lg outline-none motion-safe:animate-appear"
        >
          {children}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  )
}

export function MenuItem({ danger, ...props }: DropdownMenu.DropdownMenuItemProps & { danger?: boolean }): ReactNode {
  return (
    <DropdownMenu.Item
      className={`flex cursor-pointer items-center gap-2 rounded px-2 py-2 outline-none data-highlighted:bg-wash data-disabled:opacity-45 sm:py-1.5 ${danger ? 'text-bad' : ''}`}
      {...props}
    />
  )
}

export function MenuSeparator(): ReactNode {
  return <DropdownMenu.Separator className="-mx-1 my-1 border-t" />
}
