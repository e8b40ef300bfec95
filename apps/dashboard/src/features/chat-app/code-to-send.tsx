import type { ReactNode } from 'react'
import { Button } from '../../ui/button.tsx'
import { CopyableId, CopyButton } from '../../ui/copy.tsx'
import { DialogBody, DialogFooter } from '../../ui/dialog.tsx'
import { List, Row } from '../../ui/list.tsx'
import { BotName } from '../people/person.tsx'
import { useBotAddresses } from './use-bot-addresses.ts'

interface CodeToSendProps {
  what: string
  code: string
  onClose: () => void
  children: ReactNode
}

/** A dialog's last page: a code, and the bots to which it can be sent. */
export function CodeToSend({ what, code, onClose, children }: CodeToSendProps): ReactNode {
  const bots = useBotAddresses()
  return (
    <>
      <DialogBody>
        <p className="text-soft">{children}</p>
        <div className="flex items-center justify-between gap-3 rounded-lg border bg-canvas px-3 py-2.5">
          <code className="select-all text-base">{code}</code>
          <CopyButton what={what} value={code} />
        </div>
        {bots.length > 0 && (
          <List label="Bots">
            {bots.map(({ name, address }) => (
              <Row key={address} className="justify-between">
                <BotName name={name} />
                <CopyableId what="address" value={address} />
              </Row>
            ))}
          </List>
        )}
      </DialogBody>
      <DialogFooter>
        <Button variant="primary" onClick={onClose}>
          Done
        </Button>
      </DialogFooter>
    </>
  )
}
