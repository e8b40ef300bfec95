import type { ReactNode } from 'react'
import { Key } from '../../ui/key.tsx'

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
  [['/'], 'Search the queue'],
  [['Ctrl', 'K'], 'Search everything'],
  [['Esc'], 'Back out, or clear the selection'],
  [['?'], 'Show these shortcuts'],
]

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
