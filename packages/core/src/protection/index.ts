export { dismissLapse, type Lapse, listLapses } from './lapses.ts'
export { watchProtection } from './watch.ts'
