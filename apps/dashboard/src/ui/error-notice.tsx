import { ApiError } from '@reeve/client'
import { type ComponentType, createContext, type ReactNode, use } from 'react'
import { adviceFor } from './advice.ts'
import { Button } from './button.tsx'
import { Notice } from './notice.tsx'
import { shortenIds } from './short-ids.ts'

/** How a sentence from the server is shown. Inside a community, its people have names. */
export const SentenceContext = createContext<ComponentType<{ text: string }>>(({ text }) => shortenIds(text))

interface ErrorNoticeProps {
  error: Error | null
  title?: string | undefined
  onRetry?: () => void
}

export function ErrorNotice({ error, title, onRetry }: ErrorNoticeProps): ReactNode {
  if (!error) return null
  const retry = onRetry && (
    <Button size="small" onClick={() => onRetry()}>
      Try again
    </Button>
  )
  return (
    <Notice tone="bad" title={title} action={retry}>
      <Failure message={error.message} code={error instanceof ApiError ? error.code : undefined} />
    </Notice>
  )
}

/** What went wrong, and what to do next. */
export function Failure({ message, code }: { message: string; code: string | undefined }): ReactNode {
  const Sentence = use(SentenceContext)
  return (
    <>
      <Sentence text={message} /> <span className="block text-soft empty:hidden">{adviceFor(code)}</span>
    </>
  )
}
