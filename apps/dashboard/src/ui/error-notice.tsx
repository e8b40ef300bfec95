import type { ReactNode } from 'react'
import { Button } from './button.tsx'
import { Notice } from './notice.tsx'
import { shortenIds } from './short-ids.ts'

export function ErrorNotice({ error, onRetry }: { error: Error | null; onRetry?: () => void }): ReactNode {
  if (!error) return null
  const retry = onRetry && (
    <Button size="small" onClick={() => onRetry()}>
      Try again
    </Button>
  )
  return (
    <Notice tone="bad" action={retry}>
      {shortenIds(error.message)}
    </Notice>
  )
}
