import { Menu, X } from 'lucide-react'
import { usePathname } from 'next/navigation'
import { type ReactNode, useEffect, useState } from 'react'
import { Button } from '../../ui/button.tsx'
import { SearchButton } from '../search/search-button.tsx'
import { Navigation } from './navigation.tsx'

/** On a phone it is a bar, which unfolds over the page. */
export function Sidebar({ switcher, account }: { switcher: ReactNode; account: ReactNode }): ReactNode {
  const path = usePathname()
  const [unfolded, setUnfolded] = useState(false)
  useEffect(() => {
    if (path) setUnfolded(false)
  }, [path])
  return (
    <header
      className={`flex flex-col bg-canvas md:fixed md:inset-y-0 md:w-56 md:border-r ${unfolded ? 'fixed inset-y-0 z-15 w-full' : 'max-md:border-b'}`}
    >
      <div className="flex gap-1 p-2 md:flex-col md:gap-2 md:px-3 md:pt-3 md:pb-1">
        <div className="flex min-w-0 max-md:flex-1">{switcher}</div>
        <SearchButton onLeave={() => setUnfolded(false)} />
        <Button
          variant="ghost"
          size="icon"
          aria-label="Menu"
          aria-expanded={unfolded}
          className="sm:size-8 md:hidden"
          onClick={() => setUnfolded(!unfolded)}
        >
          {unfolded ? <X /> : <Menu />}
        </Button>
      </div>
      <div className={`flex min-h-0 flex-1 flex-col ${unfolded ? '' : 'max-md:hidden'}`}>
        <Navigation onLeave={() => setUnfolded(false)} />
        <div className="grid border-t px-3 py-2">{account}</div>
      </div>
    </header>
  )
}
