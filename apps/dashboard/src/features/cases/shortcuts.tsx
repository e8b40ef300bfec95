import type { ReactNode } from 'react'

const SHORTCUTS: [keys: string[], does: string][] = [
  [['J', 'K'], 'Next or previous case'],
  [['X', '*'], 'Select this case, or all'],
  [['C'], 'Claim, or give up the claim'],
  [['N'], 'Write a note'],
  [['E'], 'Escalate'],
  [['A'], 'No action, or turn an appeal down'],
  [['U'], 'Lift sanctions, or grant an appeal'],
  [['D', 'W', 'S'], 'Delete, warn, strike'],
  [['M', 'R', 'B'], 'Mute, remove, ban'],
  [['Enter'], 'Confirm, and go to the next case'],
  [['/'], 'Search'],
  [['Esc'], 'Back out, or clear the selection'],
  [['?'], 'Show these shortcuts'],
]

function Key({ children }: { children: string }): ReactNode {
  return (
    <kbd className="inline-grid h-4.5 min-w-4.5 place-items-center rounded border border-current/25 px-1 font-normal font-sans text-[0.6875rem] leading-none opacity-75">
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

export function Shortcuts(): ReactNode {
  return (
    <dl className="grid grid-cols-[auto_1fr] items-center gap-x-4 gap-y-2">
      {SHORTCUTS.map(([keys, does]) => (
        <div key={does} className="contents">
          <dt className="flex justify-end gap-1">
            {keys.map((key) => (
              <Key key={key}>{key}</Key>
            ))}
          </dt>
          <dd>{does}</dd>
        </div>
      ))}
    </dl>
  )
}
