import { useEffect, useEffectEvent } from 'react'

/** Single keys, which count only while nobody is typing and no dialog or menu is open. */
export function useShortcuts(shortcuts: Record<string, (() => void) | undefined>): void {
  const onKey = useEffectEvent((event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented) return
    const typing =
      event.target instanceof Element && event.target.matches('textarea, select, input:not([type=checkbox])')
    if (typing || document.querySelector('[role=dialog], [role=menu]')) return
    const run = shortcuts[event.key.toLowerCase()]
    if (!run) return
    // Or the letter would land in the field that the shortcut opens.
    event.preventDefault()
    run()
  })
  useEffect(() => {
    document.addEventListener('keydown', onKey)
    return () => document.removeEventListener('keydown', onKey)
  }, [])
}
