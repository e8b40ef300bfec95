import { X } from 'lucide-react'
import { Dialog as Radix } from 'radix-ui'
import { type ReactNode, useState } from 'react'
import { Button } from './button.tsx'

export interface DialogProps {
  title: string
  description?: ReactNode
  onClose: () => void
  children: ReactNode
}

/** Open for as long as it is mounted, so each opening starts from a clean form. */
export function Dialog({ title, description, onClose, children }: DialogProps): ReactNode {
  const [opener] = useState(findOpener)
  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="fixed inset-0 z-20 flex items-end justify-center bg-scrim sm:items-start sm:px-4 sm:pt-[8dvh]">
          <Radix.Content
            {...(!description && { 'aria-describedby': undefined })}
            // A stray click must not throw away a form, or a secret that is shown once.
            onInteractOutside={(event) => event.preventDefault()}
            onCloseAutoFocus={() => opener?.focus()}
            className="relative flex max-h-[94dvh] w-full flex-col rounded-t-xl border bg-raised shadow-2xl outline-none motion-safe:animate-appear sm:max-h-[88dvh] sm:max-w-lg sm:rounded-xl"
          >
            <header className="space-y-1 px-5 pt-5 pb-3">
              <Radix.Title className="pr-8 font-semibold text-base">{title}</Radix.Title>
              {description && <Radix.Description className="text-soft">{description}</Radix.Description>}
            </header>
            {children}
            <Radix.Close asChild>
              <Button variant="ghost" size="icon" aria-label="Close dialog" className="absolute top-4 right-3">
                <X />
              </Button>
            </Radix.Close>
          </Radix.Content>
        </Radix.Overlay>
      </Radix.Portal>
    </Radix.Root>
  )
}

// A menu's items are gone by the time the dialog closes, so focus goes back to the menu's button.
function findOpener(): HTMLElement | null {
  const focused = document.activeElement
  const menuButton = focused?.closest('[role=menu]')?.getAttribute('aria-labelledby')
  if (menuButton) return document.getElementById(menuButton)
  return focused instanceof HTMLElement ? focused : null
}

export function DialogBody({ children }: { children: ReactNode }): ReactNode {
  return <div className="min-h-0 space-y-4 overflow-y-auto px-5 pt-1 pb-5 empty:pb-1">{children}</div>
}

export function DialogFooter({ children }: { children: ReactNode }): ReactNode {
  return <footer className="flex flex-wrap justify-end gap-2 border-t px-5 py-3">{children}</footer>
}

export function CancelButton({ label = 'Cancel', autoFocus }: { label?: string; autoFocus?: boolean }): ReactNode {
  return (
    <Radix.Close asChild>
      <Button autoFocus={autoFocus}>{label}</Button>
    </Radix.Close>
  )
}
