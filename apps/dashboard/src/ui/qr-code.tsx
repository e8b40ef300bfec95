import type { ReactNode } from 'react'
import { renderSVG } from 'uqr'

export function QrCode({ label, value, className }: { label: string; value: string; className: string }): ReactNode {
  const src = `data:image/svg+xml,${encodeURIComponent(renderSVG(value, { border: 3 }))}`
  return <img alt={label} className={`rounded-md ${className}`} src={src} />
}
