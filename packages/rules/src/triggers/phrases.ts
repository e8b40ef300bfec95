export function counted(amount: number, noun: string): string {
  return `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`
}

export function within(seconds: number): string {
  if (seconds % 3600 === 0) return `within ${counted(seconds / 3600, 'hour')}`
  return `within ${seconds % 60 === 0 ? counted(seconds / 60, 'minute') : counted(seconds, 'second')}`
}
