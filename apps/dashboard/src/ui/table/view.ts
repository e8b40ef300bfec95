import { useSearchParams } from 'next/navigation'
import { setUrlParams } from '../use-url-param.ts'

// What a table shows lives in the address, so that a view can be linked to and survives a reload.

export interface Filter<Variables = unknown> {
  param: string
  label: string
  /** The first is the default, and is left out of the address. */
  options: [value: string, title: string, Variables][]
}

export interface Sort<Key extends string = string> {
  key: Key
  descending: boolean
}

/** A cursor holds for one view only, so any other change leads back to the first page. */
export function changeView(params: Record<string, string>): void {
  setUrlParams({ ...params, after: '', skipped: '' })
}

/** The query's variables for the search and the chosen options. */
export function useFilters<Variables extends object>(
  filters: readonly Filter<Variables>[],
): { variables: Variables & { search: string | null }; narrowed: boolean } {
  const params = useSearchParams()
  const chosen = filters.map(
    ({ param, options }) => options.find(([value]) => value === params.get(param)) ?? options[0],
  )
  return {
    variables: Object.assign({ search: params.get('search') }, ...chosen.map((option) => option?.[2])),
    narrowed: params.has('search') || chosen.some((option) => option?.[0]),
  }
}

/** The first key is the default. */
export function useSort<Key extends string>(keys: readonly [Key, ...Key[]], descending = false): Sort<Key> {
  const wanted = useSearchParams().get('sort') ?? ''
  const key = keys.find((each) => each.toLowerCase() === wanted.replace(/^-/, ''))
  return key ? { key, descending: wanted.startsWith('-') } : { key: keys[0], descending }
}

export function sortBy({ key, descending }: Sort): void {
  changeView({ sort: `${descending ? '-' : ''}${key.toLowerCase()}` })
}
