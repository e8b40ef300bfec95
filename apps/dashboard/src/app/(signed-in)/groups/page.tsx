import type { Metadata } from 'next'

export const metadata: Metadata = { title: 'Groups' }
export { GroupsPage as default } from '../../../features/groups/groups-page.tsx'
