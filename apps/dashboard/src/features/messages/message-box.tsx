import type { KeyboardEvent, ReactNode, SyntheticEvent } from 'react'
import { Button } from '../../ui/button.tsx'
import { Textarea } from '../../ui/controls.tsx'

interface MessageBoxProps {
  label: string
  botName: string
  value: string
  onChange: (text: string) => void
  /** For Enter. The button submits the form around it. */
  onSend: (event: SyntheticEvent) => void
  ready: boolean
  busy: boolean
  disabled?: boolean
}

/** Where an operator writes as a bot. */
export function MessageBox({ label, botName, onChange, onSend, ready, busy, ...text }: MessageBoxProps): ReactNode {
  function sendOnEnter(event: KeyboardEvent): void {
    if (event.key === 'Enter' && !event.shiftKey && !event.nativeEvent.isComposing) onSend(event)
  }

  return (
    <div className="flex items-end gap-2">
      <Textarea
        {...text}
        rows={1}
        aria-label={label}
        placeholder={`Write as ${botName}`}
        className="field-sizing-content max-h-48 min-w-0 py-[5px]"
        onChange={(event) => onChange(event.target.value)}
        onKeyDown={sendOnEnter}
      />
      <Button type="submit" variant="primary" disabled={!ready} busy={busy}>
        Send
      </Button>
    </div>
  )
}
