import { Check, Copy } from 'lucide-react'
import { type ReactNode, useEffect, useState } from 'react'
import { shortId } from './short-ids.ts'

interface CopyProps {
  /** What is copied, in words: "inbox id". */
  what: string
  value: string
}

export function CopyButton({ what, value }: CopyProps): ReactNode {
  const [copied, setCopied] = useState(false)
  useEffect(() => {
    if (!copied) return undefined
    const timer = setTimeout(() => setCopied(false), 1500)
    return () => clearTimeout(timer)
  }, [copied])

  return (
    <button
      type="button"
      title={`Copy ${what}`}
      aria-label={copied ? 'Copied' : `Copy ${what}`}
      onClick={async () => setCopied(await copyText(value))}
      className="-my-0.5 grid size-6 shrink-0 place-items-center rounded text-soft hover:bg-wash hover:text-ink"
    >
      {copied ? <Check className="size-3.5 text-good" /> : <Copy className="size-3.5" />}
    </button>
  )
}

export function CopyableId({ what, value }: CopyProps): ReactNode {
  return (
    <span className="inline-flex items-center gap-0.5">
      <span title={value} className="font-mono text-xs">
        {shortId(value)}
      </span>
      <CopyButton what={what} value={value} />
    </span>
  )
}

async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text)
    return true
  } catch {
    // Browsers withhold the clipboard from plain HTTP, which is how Reeve is often reached on a private network.
    const supply = (event: ClipboardEvent): void => {
      event.clipboardData?.setData('text/plain', text)
      event.preventDefault()
    }
    document.addEventListener('copy', supply)
    const copied = document.execCommand('copy')
    document.removeEventListener('copy', supply)
    return copied
  }
}
