import type { ReactNode } from 'react'

/** A name's first letter on a tile, where there is no picture. It is no part of the text around it. */
export function Initial({ name }: { name: string }): ReactNode {
  const [letter] = name.trim()
  return (
    <span
      aria-hidden
      data-letter={letter}
      className="grid size-5 shrink-0 place-items-center rounded bg-accent/12 font-semibold text-[11px] text-accent uppercase before:content-[attr(data-letter)]"
    />
  )
}
