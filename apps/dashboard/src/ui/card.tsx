import Link from 'next/link'
import type { ReactNode } from 'react'

interface CardProps {
  title: string
  /** Where there is more of it. */
  more?: { label: string; href: string } | false
  children: ReactNode
}

export function Card({ title, more, children }: CardProps): ReactNode {
  return (
    <section aria-label={title} className="flex min-w-0 flex-col gap-3 rounded-lg border p-4">
      <header className="flex items-baseline justify-between gap-3">
        <h2 className="font-medium">{title}</h2>
        {more && (
          <Link href={more.href} className="rounded text-soft text-xs hover:text-ink hover:underline">
            {more.label}
          </Link>
        )}
      </header>
      {children}
    </section>
  )
}
