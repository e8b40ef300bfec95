import { GeistMono } from 'geist/font/mono'
import { GeistSans } from 'geist/font/sans'
import type { Metadata } from 'next'
import { type ReactNode, Suspense } from 'react'
import { ApiProvider } from '../api/api-provider.tsx'
import './theme.css'

export const metadata: Metadata = { title: { default: 'Reeve', template: '%s · Reeve' } }

export default function RootLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en" className={`${GeistSans.variable} ${GeistMono.variable}`}>
      <body>
        <ApiProvider>
          {/* A static export can read the query string only below a Suspense boundary. */}
          <Suspense>{children}</Suspense>
        </ApiProvider>
      </body>
    </html>
  )
}
