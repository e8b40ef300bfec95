import type { ReactNode } from 'react'
import { Notice } from '../../ui/notice.tsx'

export function AfterTheFact(): ReactNode {
  return (
    <Notice title="Rules act after the fact">
      XMTP cannot stop a message from being sent, so members may see it, or be notified, before the bot deletes it.
      Older apps go on showing a deleted message. Reactions, buttons and an app’s own types of message cannot be deleted
      at all, and are flagged instead.
    </Notice>
  )
}
