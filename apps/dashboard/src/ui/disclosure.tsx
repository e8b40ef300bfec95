import { ChevronRight } from 'lucide-react'
import { type ReactNode, useState } from 'react'

/** For what is rarely needed. Its content is mounted, and so read from the API, only while it is open. */
export function Disclosure({ label, children }: { label: string; children: ReactNode }): ReactNode {
  const [open, setOpen] = useState(false)
  return (
    <details onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary className="flex w-fit list-none items-center gap-1 rounded py-0.5 text-soft hover:text-ink">
        <ChevronRight className={`transition-transform ${open ? 'rotate-90' : ''}`} />
        {label}
      </summary>
      {open && <div className="space-y-4 pt-3">{children}</div>}
    </details>
  )
}
