import { TriangleAlert } from 'lucide-react'
import Link from 'next/link'
import { usePathname } from 'next/navigation'
import type { ReactNode } from 'react'
import { useCommunity } from '../communities/community-context.ts'
import { type Trouble, worstTrouble } from './troubles.ts'
import { useProtection } from './use-protection.ts'

const TONES = {
  warn: { box: 'border-warn/25 bg-warn/8', icon: 'text-warn' },
  bad: { box: 'border-bad/25 bg-bad/8', icon: 'text-bad' },
}

/** `error` is why Reeve could not be asked, if it could not. */
export function ProtectionBanner({ error }: { error: Error | null }): ReactNode {
  const { data } = useProtection()
  const hasDetails = useCommunity().may('community.read') && !error
  const isAtDetails = usePathname() === '/system/'
  const trouble: Trouble | undefined = error
    ? { tone: 'warn', what: error.message, consequence: 'What you see may be out of date.' }
    : data && !isAtDetails
      ? worstTrouble(data)
      : undefined
  return (
    <div role="status" className="sticky top-0 z-10 bg-surface">
      {trouble && (
        <p className={`flex gap-2.5 border-b px-4 py-2 md:px-8 ${TONES[trouble.tone].box}`}>
          <TriangleAlert className={`mt-0.5 ${TONES[trouble.tone].icon}`} />
          <span className="min-w-0 flex-1">
            <span className="font-medium">{trouble.what}</span> {trouble.consequence}
          </span>
          {hasDetails && (
            <Link href="/system/" className="shrink-0 font-medium underline underline-offset-2">
              Details
            </Link>
          )}
        </p>
      )}
    </div>
  )
}
