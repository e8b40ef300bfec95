import { Search } from 'lucide-react'
import { type ReactNode, useEffect, useState } from 'react'
import { Button } from '../../ui/button.tsx'
import { KeyHint } from '../../ui/key.tsx'
import { Palette } from './palette.tsx'

export function SearchButton({ onLeave }: { onLeave: () => void }): ReactNode {
  const [open, setOpen] = useState(false)
  useEffect(() => {
    function onKey(event: KeyboardEvent): void {
      if (!(event.ctrlKey || event.metaKey) || event.shiftKey || event.key?.toLowerCase() !== 'k') return
      event.preventDefault()
      // Leaving from under another dialog would throw its form away.
      setOpen(!document.querySelector('[role=dialog]'))
    }
    document.addEventListener('keydown', onKey)
    return () => document.removeEventListener('keydown', onKey)
  }, [])

  return (
    <>
      <Button
        variant="ghost"
        aria-haspopup="dialog"
        aria-keyshortcuts="Control+K Meta+K"
        className="gap-2.5 px-2.5 font-normal md:border md:bg-surface md:pr-1.5 md:pl-[7px]"
        onClick={() => setOpen(true)}
      >
        <Search />
        <span className="flex-1 text-left max-md:sr-only">Search</span>
        <KeyHint>{navigator.userAgent.includes('Mac') ? '⌘ K' : 'Ctrl K'}</KeyHint>
      </Button>
      {open && <Palette onLeave={onLeave} onClose={() => setOpen(false)} />}
    </>
  )
}
