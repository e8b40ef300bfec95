import { FlaskConical } from 'lucide-react'
import Link from 'next/link'
import { usePathname } from 'next/navigation'
import type { ReactNode } from 'react'
import { useCommunity } from '../communities/community-context.ts'
import { DEMO_PATH, useDemo } from './use-demo.ts'

/** Over every page of the demo community. */
export function DemoBanner(): ReactNode {
  const { id, canManage } = useCommunity()
  const path = usePathname()
  const demo = useDemo().data?.deployment.demo
  if (demo?.communityId !== id || path === DEMO_PATH) return null
  return (
    <section aria-label="Demo" className="flex flex-wrap items-center gap-x-2 border-b bg-accent/6 px-4 py-2 md:px-8">
      <FlaskConical className="text-accent" />
      <p>{demo.ready ? 'This is a demo, with simulated members.' : 'This demo is still being set up.'}</p>
      {canManage && (
        <Link href={DEMO_PATH} className="font-medium text-accent underline-offset-2 hover:underline">
          Type as one of them, or remove it
        </Link>
      )}
    </section>
  )
}
