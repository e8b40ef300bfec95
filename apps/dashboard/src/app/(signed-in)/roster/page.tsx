import type { Metadata } from 'next'

export const metadata: Metadata = { title: 'Roster' }
export { RosterPage as default } from '../../../features/rosters/roster-page.tsx'
