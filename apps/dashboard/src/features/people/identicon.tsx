import type { ReactNode } from 'react'

/** A mirrored 5 by 5 pattern and a hue, both read from the id, which is already a hash. */
export function Identicon({ id, size }: { id: string; size: string }): ReactNode {
  const bits = Number.parseInt(id.slice(-7), 16) || 0
  const color = `oklch(0.62 0.14 ${(bits >> 15) % 360})`
  const cells = Array.from({ length: 25 }, (_, cell) => ({ x: cell % 5, y: Math.floor(cell / 5) }))
  const path = cells
    .filter(({ x, y }) => (bits >> (y * 3 + Math.min(x, 4 - x))) & 1)
    .map(({ x, y }) => `M${x} ${y}h1v1h-1z`)
    .join('')
  return (
    <svg
      aria-hidden="true"
      viewBox="-0.833 -0.833 6.667 6.667"
      className={`shrink-0 rounded-[20%] bg-current/15 ${size}`}
      style={{ color }}
    >
      <path d={path} fill="currentColor" shapeRendering="crispEdges" />
    </svg>
  )
}
