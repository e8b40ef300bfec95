import { Command } from 'cmdk'
import { Search } from 'lucide-react'
import { useRouter } from 'next/navigation'
import { Dialog } from 'radix-ui'
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react'
import { ErrorNotice } from '../../ui/error-notice.tsx'
import { Key } from '../../ui/key.tsx'
import { Spinner } from '../../ui/spinner.tsx'
import { useResults } from './use-results.tsx'

export function Palette({ onLeave, onClose }: { onLeave: () => void; onClose: () => void }): ReactNode {
  const router = useRouter()
  const [opener] = useState(() => document.activeElement)
  const [typed, setTyped] = useState('')
  const [highlighted, setHighlighted] = useState('')
  // Enter may follow a paste sooner than the answer does.
  const [entered, setEntered] = useState(false)
  const { results, searching, error } = useResults(typed.trim())
  const chosen = (results.find(({ href }) => href === highlighted) ?? results[0])?.href

  function go(href: string): void {
    router.push(href)
    onLeave()
    onClose()
  }
  const goLate = useEffectEvent(go)
  useEffect(() => {
    if (entered && chosen) goLate(chosen)
  }, [entered, chosen])

  function type(text: string): void {
    setTyped(text)
    setHighlighted('')
    setEntered(false)
  }

  return (
    <Dialog.Root open onOpenChange={onClose}>
      <Dialog.Portal>
        <Dialog.Overlay className="fixed inset-0 z-20 flex items-start justify-center bg-scrim p-2 sm:pt-[12dvh]">
          <Dialog.Content
            aria-describedby={undefined}
            onCloseAutoFocus={() => opener instanceof HTMLElement && opener.focus()}
            className="w-full max-w-xl overflow-hidden rounded-xl border bg-raised shadow-2xl outline-none motion-safe:animate-appear"
          >
            <Dialog.Title className="sr-only">Search</Dialog.Title>
            <Command
              label="Search"
              shouldFilter={false}
              loop
              vimBindings={false}
              value={chosen ?? ''}
              onValueChange={setHighlighted}
            >
              <div className="flex items-center gap-2.5 border-b px-4 text-soft">
                {searching ? <Spinner /> : <Search />}
                <Command.Input
                  value={typed}
                  onValueChange={type}
                  onKeyDown={({ key }) => key === 'Enter' && searching && !chosen && setEntered(true)}
                  maxLength={66}
                  placeholder="Find a group, member, case or page, or paste an id"
                  className="h-12 min-w-0 flex-1 text-base text-ink outline-none placeholder:text-soft sm:text-sm"
                />
              </div>
              <Command.List
                hidden={results.length === 0}
                className="max-h-[min(24rem,60dvh)] scroll-py-8 overflow-y-auto p-1.5"
              >
                {[...Map.groupBy(results, ({ heading }) => heading)].map(([heading, items]) => (
                  <Command.Group
                    key={heading}
                    heading={<span className="block px-2 py-1.5 font-medium text-soft text-xs">{heading}</span>}
                  >
                    {items.map(({ href, label }) => (
                      <Command.Item
                        key={href}
                        value={href}
                        onSelect={go}
                        className="flex h-9 cursor-pointer items-center gap-2 rounded-md px-2 aria-selected:bg-wash"
                      >
                        {label}
                      </Command.Item>
                    ))}
                  </Command.Group>
                ))}
              </Command.List>
            </Command>
            <div className="p-3 empty:hidden">
              <ErrorNotice error={error} />
            </div>
            {results.length === 0 && !error && (
              <p role="status" className="px-4 py-8 text-center text-soft">
                {searching
                  ? 'Searching…'
                  : 'Nothing in this community matches. Try part of a name, or a whole id or address.'}
              </p>
            )}
            <p className="flex items-center gap-1.5 border-t px-4 py-2 text-soft text-xs max-sm:hidden">
              <Key>↑</Key> <Key>↓</Key> <span className="mr-2">Move</span>
              <Key>Enter</Key> <span className="mr-2">Open</span>
              <Key>Esc</Key> Close
            </p>
          </Dialog.Content>
        </Dialog.Overlay>
      </Dialog.Portal>
    </Dialog.Root>
  )
}
