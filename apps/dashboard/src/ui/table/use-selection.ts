import { useState } from 'react'

export interface Selection<Row> {
  /** Only rows that are on show, so that nothing is done to one unseen. */
  rows: Row[]
  selectable: Row[]
  set(rows: readonly Row[], selected: boolean): void
  clear(): void
}

export function useSelection<Row>(selectable: Row[] | undefined = [], keyOf: (row: Row) => string): Selection<Row> {
  const [keys, setKeys] = useState<ReadonlySet<string>>(new Set())
  return {
    rows: selectable.filter((row) => keys.has(keyOf(row))),
    selectable,
    set(rows, selected) {
      const changed = new Set(rows.map(keyOf))
      setKeys((before) => (selected ? before.union(changed) : before.difference(changed)))
    },
    clear: () => setKeys(new Set()),
  }
}
