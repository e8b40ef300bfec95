import { type ReactNode, useState } from 'react'

export type OpenDialog = (dialog: (close: () => void) => ReactNode) => void

/** For a dialog that must outlast the row or the selection that opened it. It keeps what it was opened with. */
export function useDialog(): [ReactNode, OpenDialog] {
  const [dialog, setDialog] = useState<ReactNode>()
  return [dialog, (render) => setDialog(render(() => setDialog(undefined)))]
}
