import type { Metadata } from 'next'

export const metadata: Metadata = { title: 'Rosters' }
export { RostersPage as default } from '../../../features/rosters/rosters-page.tsx'
