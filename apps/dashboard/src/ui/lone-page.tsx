import type { ReactNode } from 'react'

interface LonePageProps {
  title: string
  description?: string
  children: ReactNode
}

/** A page outside the shell, with one thing to do. */
export function LonePage({ title, description, children }: LonePageProps): ReactNode {
  return (
    <main className="min-h-dvh bg-canvas px-4 pt-[10dvh] pb-10">
      <div className="mx-auto max-w-sm space-y-6">
        <p className="flex items-center justify-center gap-2 font-semibold text-base">
          <span className="size-7 rounded-[7px] bg-[url(/icon.svg)] bg-cover ring ring-edge" />
          Reeve
        </p>
        <div className="grid gap-5 rounded-xl border bg-surface p-6 shadow-xs">
          <header className="space-y-1">
            <h1 className="font-semibold text-lg tracking-tight">{title}</h1>
            {description && <p className="text-soft">{description}</p>}
          </header>
          {children}
        </div>
      </div>
    </main>
  )
}
