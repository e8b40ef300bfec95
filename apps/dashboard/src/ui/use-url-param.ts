import { useSearchParams } from 'next/navigation'
import { useCallback } from 'react'

/** Empty means absent. */
export function setUrlParams(params: Record<string, string>): void {
  const url = new URL(location.href)
  for (const [name, value] of Object.entries(params)) {
    if (value) url.searchParams.set(name, value)
    else url.searchParams.delete(name)
  }
  // Next drops a navigation that is under way when the address is replaced, even by itself.
  if (url.href !== location.href) history.replaceState(null, '', url)
}

/** One parameter of the query string as state. */
export function useUrlParam(name: string): [string, (value: string) => void] {
  const set = useCallback((value: string) => setUrlParams({ [name]: value }), [name])
  return [useSearchParams().get(name) ?? '', set]
}

export function clearUrlParams(...kept: string[]): void {
  const names = [...new URLSearchParams(location.search).keys()].filter((name) => !kept.includes(name))
  setUrlParams(Object.fromEntries(names.map((name) => [name, ''])))
}
