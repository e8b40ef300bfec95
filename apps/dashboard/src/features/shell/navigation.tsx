import Link from 'next/link'
import { usePathname } from 'next/navigation'
import type { ReactNode } from 'react'
import { useCommunity } from '../communities/community-context.ts'
import { useAttention } from '../home/use-attention.ts'
import { type Destination, openTo, SECTIONS } from './destinations.ts'

export function Navigation({ onLeave }: { onLeave: () => void }): ReactNode {
  const { may } = useCommunity()
  const attention = useAttention().data
  const sections = SECTIONS.map((section) => ({ ...section, destinations: openTo(may, section.destinations) }))
  return (
    <nav aria-label="Main" className="min-h-0 flex-1 space-y-3 overflow-y-auto px-3 py-2">
      {sections
        .filter(({ destinations }) => destinations.length > 0)
        .map(({ heading = '', destinations }) => (
          <div key={heading}>
            <p className="px-2 pb-0.5 font-medium text-soft text-xs empty:hidden">{heading}</p>
            {destinations.map((destination) => (
              <Entry
                key={destination.href}
                destination={destination}
                waiting={(destination.counts && attention?.[destination.counts]) ?? 0}
                onClick={onLeave}
              />
            ))}
          </div>
        ))}
    </nav>
  )
}

function Entry({ destination, waiting, onClick }: { destination: Destination; waiting: number; onClick: () => void }) {
  const { label, href, icon: Icon, alsoAt, counts } = destination
  const path = usePathname()
  return (
    <Link
      href={href}
      onClick={onClick}
      aria-current={path === href || path === alsoAt ? 'page' : undefined}
      className="flex h-10 items-center gap-2.5 rounded-md px-2 font-medium text-ink/75 -outline-offset-2 hover:bg-wash hover:text-ink aria-[current]:bg-wash aria-[current]:text-ink md:h-7"
    >
      <Icon />
      <span className="flex-1">{label}</span>
      {waiting > 0 && (
        <span className={`text-xs tabular-nums ${counts === 'troubled' ? 'text-bad' : 'text-accent'}`}>
          {waiting.toLocaleString('en')}
          <span className="sr-only"> waiting</span>
        </span>
      )}
    </Link>
  )
}
