import { useCallback, useState } from 'react'
import type { Community } from './community-context.ts'

const STORAGE_KEY = 'reeve.community'

export function rememberCommunity(id: string): void {
  localStorage.setItem(STORAGE_KEY, id)
}

/** Each tab has its own community, and a new tab starts with the one chosen last. */
export function useChosenCommunity(communities: readonly Community[]): [Community | undefined, (id: string) => void] {
  const [chosenId, setChosenId] = useState(() => localStorage.getItem(STORAGE_KEY))
  const choose = useCallback((id: string) => {
    rememberCommunity(id)
    setChosenId(id)
  }, [])
  return [communities.find(({ id }) => id === chosenId) ?? communities[0], choose]
}
