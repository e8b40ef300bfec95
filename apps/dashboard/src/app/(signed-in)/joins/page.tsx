import type { Metadata } from 'next'

export const metadata: Metadata = { title: 'Join requests' }
export { JoinsPage as default } from '../../../features/joins/joins-page.tsx'
