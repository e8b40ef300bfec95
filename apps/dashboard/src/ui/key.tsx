import type { ReactNode } from 'react'

export function Key({ children }: { children: string }): ReactNode {
  return (
    <kbd className="inline-grid h-4.5 min-w-4.5 place-items-center rounded border border-edge px-1 font-normal font-sans text-[0.6875rem] text-soft leading-none">
      {children}
    </kbd>
  )
}

/** For a button, whose own `aria-keyshortcuts` tells a screen reader. A phone has no keys. */
export function KeyHint({ children }: { children: string }): ReactNode {
  return (
    <span aria-hidden className="flex max-sm:hidden">
      <Key>{children.length === 1 ? children.toUpperCase() : children}</Key>
    </span>
  )
}
