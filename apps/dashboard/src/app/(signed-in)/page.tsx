import type { Metadata } from 'next'

export const metadata: Metadata = { title: 'Home' }
export { HomePage as default } from '../../features/home/home-page.tsx'
