'use client'

import { useRouter } from 'next/navigation'
import { type ReactNode, useEffect } from 'react'

export function Redirect({ to }: { to: string }): ReactNode {
  const router = useRouter()
  useEffect(() => router.replace(to), [router, to])
  return null
}
