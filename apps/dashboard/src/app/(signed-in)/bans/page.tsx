import type { Metadata } from 'next'

export const metadata: Metadata = { title: 'Bans' }
export { BansPage as default } from '../../../features/bans/bans-page.tsx'
