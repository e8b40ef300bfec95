import type { ReactNode } from 'react'
import { Button } from './button.tsx'
import { CopyButton } from './copy.tsx'
import { DialogBody, DialogFooter } from './dialog.tsx'
import { Notice } from './notice.tsx'

interface ShownOnceProps {
  what: string
  secret: string
  /** Ends the sentence "If you lose it, …". */
  ifLost: string
  onClose: () => void
  children: ReactNode
}

/** A dialog's last page, for a secret that cannot be read again. */
export function ShownOnce({ what, secret, ifLost, onClose, children }: ShownOnceProps): ReactNode {
  return (
    <>
      <DialogBody>
        <Notice tone="warn" title={`Copy the ${what} now`}>
          It is shown only this once. If you lose it, {ifLost}.
        </Notice>
        <div className="flex items-center justify-between gap-3 rounded-lg border bg-canvas px-3 py-2.5">
          <code className="select-all whitespace-pre-line break-all text-xs">{secret}</code>
          <CopyButton what={what} value={secret} />
        </div>
        {children}
      </DialogBody>
      <DialogFooter>
        <Button variant="primary" onClick={onClose}>
          I have copied it
        </Button>
      </DialogFooter>
    </>
  )
}
