import type { Metadata } from 'next'

export const metadata: Metadata = { title: 'Group' }
export { GroupPage as default } from '../../../features/group/group-page.tsx'
