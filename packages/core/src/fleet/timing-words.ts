const UNITS = [
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
] as const

/** Fits at the end of a sentence, and is empty for now. */
export function atTime(timeMs: number): string {
  return timeMs > Date.now() ? `, at ${new Date(timeMs).toISOString().slice(0, 16).replace('T', ' ')} UTC` : ''
}

export function duration(seconds: number): string {
  const [unit, size] = UNITS.find(([, size]) => seconds % size === 0) ?? ['second', 1]
  return new Intl.NumberFormat('en', { style: 'unit', unit, unitDisplay: 'long' }).format(seconds / size)
}
