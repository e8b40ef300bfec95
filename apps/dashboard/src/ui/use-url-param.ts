import { useSearchParams } from 'next/navigation'
import { useCallback } from 'react'

/** One parameter of the query string as state. Empty means absent. */
export function useUrlParam(name: string): [string, (value: string) => void] {
  const set = useCallback(
    (value: string) => {
      const url = new URL(location.href)
      if (value) url.searchParams.set(name, value)
      else url.searchParams.delete(name)
      // Next drops a navigation that is under way when the address is replaced, even by itself.
      if (url.href !== location.href) history.replaceState(null, '', url)
    },
    [name],
  )
  return [useSearchParams().get(name) ?? '', set]
}
