import type { Metadata } from 'next'

export const metadata: Metadata = { title: 'Bots' }
export { BotsPage as default } from '../../../features/bots/bots-page.tsx'
