import type { Metadata } from 'next'

export const metadata: Metadata = { title: 'Your chat app' }
export { ChatAppPage as default } from '../../../features/chat-app/chat-app-page.tsx'
